//go:build unix

package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"runtime"
	"strings"
	"syscall"
	"time"
)

// errKilled reports a process that outlived its time limit.
var errKilled = errors.New("killed at its time limit")

// An ending is what a process leaves behind.
type ending struct {
	status int
	stderr string
	peak   int64 // resident bytes
}

// execute runs a program under the memory cap. An exit status other than 0 is an
// error, which quotes the program.
//
// Linux starts a child's peak at that of its parent, so the benchmark itself
// holds no graph or result in memory.
func (b *bench) execute(limit time.Duration, stdout io.Writer, args ...string) (ending, error) {
	ctx, cancel := context.WithTimeout(b.ctx, limit)
	defer cancel()
	if b.memoryGB > 0 && runtime.GOOS == "linux" {
		args = append([]string{"sh", "-c", fmt.Sprintf(`ulimit -v %d 2>&-; exec "$@"`, b.memoryGB<<20), "sh"}, args...)
	}
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, args[0], args[1:]...)
	cmd.Stdout, cmd.Stderr = stdout, &stderr
	err := cmd.Run()
	if cmd.ProcessState == nil {
		return ending{}, err
	}
	end := ending{cmd.ProcessState.ExitCode(), stderr.String(), int64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)}
	if runtime.GOOS != "darwin" {
		end.peak <<= 10
	}
	if err != nil && ctx.Err() != nil {
		return end, errKilled
	} else if err != nil {
		return end, fmt.Errorf("%w: %.300s", err, strings.Join(strings.Fields(end.stderr), " "))
	}
	return end, nil
}

// grace is the time that a process gets beyond its own limit, to read and write.
const grace = time.Minute
