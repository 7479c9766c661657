package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"
	"golang.org/x/text/width"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/internal/present/explain"
)

// A statusLine is standard error. On a terminal, once the command has run for
// a second, its last line shows what is going on.
type statusLine struct {
	out     io.Writer
	columns func() int // nil unless out is a terminal
	start   time.Time

	mu       sync.Mutex
	progress *arbcut.Progress // the latest bounds of the current activity
	drawn    bool
}

const (
	statusDelay    = time.Second
	statusInterval = 100 * time.Millisecond
)

func newStatusLine(out io.Writer) *statusLine {
	s := &statusLine{out: out, start: time.Now()}
	if fd, ok := terminal(out); ok {
		s.columns = func() int {
			if columns, _, err := term.GetSize(fd); err == nil && columns > 0 {
				return columns
			}
			return 80
		}
	}
	return s
}

// terminal returns the descriptor of a stream that is a terminal.
func terminal(stream any) (fd int, ok bool) {
	f, ok := stream.(*os.File)
	if !ok {
		return 0, false
	}
	return int(f.Fd()), term.IsTerminal(int(f.Fd()))
}

// println prints a message that stays.
func (s *statusLine) println(message string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.erase()
	fmt.Fprintln(s.out, explain.Clean(message))
}

// bounds returns the callback for a solver's progress, or nil if none is shown.
func (s *statusLine) bounds() func(arbcut.Progress) {
	if s.columns == nil {
		return nil
	}
	return func(p arbcut.Progress) {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.progress = &p
	}
}

// show displays an activity until the function that it returns is called.
func (s *statusLine) show(activity string) (done func()) {
	if s.columns == nil {
		return func() {}
	}
	stop := make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		for {
			s.draw(activity)
			select {
			case <-time.After(statusInterval):
			case <-stop:
				return
			}
		}
	})
	return func() {
		close(stop)
		drawing.Wait()
		s.mu.Lock()
		defer s.mu.Unlock()
		s.progress = nil
		s.erase()
	}
}

func (s *statusLine) draw(activity string) {
	elapsed := time.Since(s.start)
	if elapsed < statusDelay {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	line := fmt.Sprintf("%.1fs  ", elapsed.Seconds())
	switch p := s.progress; {
	case p == nil:
	case p.Upper.IsInf():
		line += fmt.Sprintf("k = %d: lower bound %v, no blocker yet  ", p.K, p.Lower)
	default:
		line += fmt.Sprintf("k = %d: lower bound %v, best so far %v  ", p.K, p.Lower, p.Upper)
	}
	fmt.Fprint(s.out, "\r", fit(line+explain.Clean(activity), max(s.columns()-len("^C")-1, 0)))
	s.drawn = true
}

// erase blanks the line, and any ^C echoed after it, with spaces, which every
// terminal understands.
func (s *statusLine) erase() {
	if s.drawn {
		fmt.Fprint(s.out, "\r", fit("", s.columns()-1), "\r")
		s.drawn = false
	}
}

// fit cuts or pads s to fill so many columns of a terminal.
func fit(s string, columns int) string {
	for i, r := range s {
		size := runeWidth(r)
		if size > columns {
			s = s[:i]
			break
		}
		columns -= size
	}
	return s + strings.Repeat(" ", columns)
}

// runeWidth is the number of a terminal's columns that r fills.
func runeWidth(r rune) int {
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}
