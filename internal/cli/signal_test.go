//go:build unix

package cli

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/arbcut/arbcut"
)

// TestInterrupt presses Ctrl-C on a search that would take years.
func TestInterrupt(t *testing.T) {
	var complete strings.Builder
	const n = 30
	for u := range n {
		for v := range n {
			fmt.Fprintln(&complete, u, v, 1+(u*u+3*v)%17)
		}
	}
	// The signal may come while the graph is still being read. Then try later.
	for wait := 100 * time.Millisecond; ; wait *= 2 {
		var stdout, stderr bytes.Buffer
		cmd := exec.Command("arbcut", "block", "-", "-k", "6", "--weight", "3", "--method", "paper", "--time-limit", "1m", "--json")
		cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(complete.String()), &stdout, &stderr
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		time.Sleep(wait)
		if err := cmd.Process.Signal(os.Interrupt); err != nil {
			t.Fatal(err)
		}
		err := cmd.Wait()
		if stdout.Len() == 0 && wait < 10*time.Second {
			continue
		}
		var r arbcut.BlockResult
		if cmd.ProcessState.ExitCode() != exitStopped || json.Unmarshal(stdout.Bytes(), &r) != nil {
			t.Fatalf("%v\n%s%s", err, &stdout, &stderr)
		}
		if r.Status != arbcut.TimeLimit || r.Value == nil || r.LowerBound.Cmp(*r.Value) > 0 {
			t.Errorf("want a blocker and a lower bound, got %s", &stdout)
		}
		return
	}
}
