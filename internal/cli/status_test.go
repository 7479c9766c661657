package cli

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/arbcut/arbcut"
)

func TestProgress(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var screen strings.Builder
		s := &statusLine{out: &screen, columns: func() int { return 50 }, start: time.Now()}
		line := func() string {
			synctest.Wait()
			s.mu.Lock()
			defer s.mu.Unlock()
			return screen.String()[strings.LastIndex(screen.String(), "\r")+1:]
		}
		done := s.show("working on a file with a long name")

		time.Sleep(900 * time.Millisecond)
		if got := line(); got != "" {
			t.Errorf("within a second, the line is %q", got)
		}
		s.bounds()(arbcut.Progress{K: 2, Lower: arbcut.Int(3), Upper: arbcut.Int(7)})
		time.Sleep(300 * time.Millisecond)
		if got, want := line(), "1.2s  k = 2: lower bound 3, best so far 7  work"; got != want {
			t.Errorf("the line is %q, want %q", got, want)
		}
		done()
		if !strings.HasSuffix(screen.String(), "\r"+strings.Repeat(" ", 49)+"\r") {
			t.Errorf("the line was not erased: %q", screen.String())
		}
	})
}

func TestNoProgressOffATerminal(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var log strings.Builder
		done := newStatusLine(&log).show("working")
		time.Sleep(time.Minute)
		done()
		if log.Len() > 0 {
			t.Errorf("printed %q", log.String())
		}
	})
}

// TestInterruptWhileReading presses Ctrl-C on a command whose input never ends.
func TestInterruptWhileReading(t *testing.T) {
	stdin, feed := io.Pipe()
	defer feed.Close()
	ctx, interrupt := context.WithCancel(t.Context())
	go func() {
		io.WriteString(feed, "a b\n")
		interrupt()
	}()
	cmd := Command()
	cmd.SetArgs([]string{"block", "-", "-k", "1"})
	cmd.SetIn(stdin)
	err := cmd.ExecuteContext(ctx)
	if exit, _ := errors.AsType[exitError](err); exit.status != exitStopped {
		t.Errorf("got %v, want exit status %d", err, exitStopped)
	}
}
