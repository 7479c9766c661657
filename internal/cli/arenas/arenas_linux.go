//go:build cgo

package arenas

import (
	"os"
	"syscall"
)

func init() {
	const ample = 1 << 34 // bytes
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil || limit.Cur >= ample || os.Getenv("MALLOC_ARENA_MAX") != "" {
		return
	}
	if self, err := os.Executable(); err == nil {
		_ = syscall.Exec(self, os.Args, append(os.Environ(), "MALLOC_ARENA_MAX=1")) // or else go on as it is
	}
}
