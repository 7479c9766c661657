package scan

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	MaxNodes   = 50_000_000
	MaxEdges   = 200_000_000
	MaxName    = 1 << 20
	MaxValue   = 16 << 20 // bytes in a row, or in a token that need not be a name
	MaxColumns = 1 << 16
	maxDepth   = 256
)

// A Fault is an error or a warning about a file.
type Fault struct {
	Line    int // from 1, or 0 for the whole file
	Message string
	Refused bool // the file is in none of the formats
	Empty   bool // it holds nothing
}

func (f *Fault) Error() string { return f.Message }

// An abort carries an error from deep in a parser up to Catch, as a panic.
// Reading stops at the first fault, so no parser needs an error path.
type abort struct{ err error }

// Faultf returns a fault of the whole file.
func Faultf(format string, args ...any) error { return &Fault{Message: fmt.Sprintf(format, args...)} }

// Check aborts with err, unless that is nil.
func Check(err error) {
	if err != nil {
		panic(abort{err})
	}
}

// Catch, when deferred, turns an abort into an error.
func Catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case abort:
		*err = r.err
	default:
		panic(r)
	}
}

// Attempt reports whether f ends without an abort.
func Attempt(f func()) (ok bool) {
	defer Catch(new(error))
	f()
	return true
}

// FailAt aborts with a fault at a line, or of the whole file if line is 0.
func (s *Source) FailAt(line int, format string, args ...any) {
	panic(abort{&Fault{Line: line, Message: fmt.Sprintf(format, args...)}})
}

// Refuse aborts because the file is in none of the formats.
func (s *Source) Refuse(line int, cause string) {
	panic(abort{&Fault{Line: line, Message: cause, Refused: true}})
}

// Fail aborts with a fault at the current place.
func (s *Source) Fail(format string, args ...any) {
	const longLine = 500
	if column := s.offset + int64(s.Pos) - s.lineStart; !s.byLine && column > longLine {
		format = fmt.Sprintf("near byte %d of the line: %s", column, format)
	}
	s.FailAt(s.Line, format, args...)
}

func (s *Source) WarnAt(line int, format string, args ...any) {
	s.Warnings = append(s.Warnings, Fault{Line: line, Message: fmt.Sprintf(format, args...)})
}

// CutShort aborts because the file ends inside something.
func (s *Source) CutShort(inside string) {
	s.Fail("the file ends inside %s, so it seems cut short; fetch or save it again", inside)
}

func (s *Source) tooLong() {
	s.Fail("a row or value is too long; the limits are 1 MiB for a name and 16 MiB for anything else")
}

func (s *Source) CheckDepth(depth int) {
	if depth > maxDepth {
		s.Fail("the nesting is deeper than the limit of %d; flatten it", maxDepth)
	}
}

// CheckContext aborts if the context has ended.
func (s *Source) CheckContext() { Check(s.ctx.Err()) }

// Quote makes text from a file short and safe enough for a message.
func Quote[T string | []byte](text T) string {
	const longest = 60
	if len(text) <= longest {
		return strconv.Quote(string(text))
	}
	end := longest
	for end > 0 && !utf8.RuneStart(text[end]) {
		end--
	}
	return strconv.Quote(string(text[:end]) + "…")
}

// QuoteAll lists the first few names.
func QuoteAll(names []string) string {
	const most = 30
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, Quote(name))
	}
	if len(names) > most {
		quoted = append(quoted, fmt.Sprintf("and %d more", len(names)-most))
	}
	return strings.Join(quoted, ", ")
}
