package cli

import (
	"io"
	"os"
)

// A program that starts the command, as the Python package does, can tether it: it sets
// ARBCUT_TETHERED and keeps a pipe to standard input open. The pipe closes however that
// program ends, and the command ends with it, so that no search runs on unseen.
func init() {
	if os.Getenv("ARBCUT_TETHERED") != "" {
		go func() {
			_, _ = io.Copy(io.Discard, os.Stdin) // A broken pipe is a closed one.
			os.Exit(exitStopped)
		}()
	}
}
