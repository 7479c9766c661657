package graphio

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	maxNodes   = 50_000_000
	maxEdges   = 200_000_000
	maxName    = 1 << 20
	maxValue   = 16 << 20 // bytes in a row, or in a token that need not be a name
	maxColumns = 1 << 16
	maxDepth   = 256
)

// An abort carries an error from deep in a parser up to catch, as a panic.
// Reading stops at the first fault, so no parser needs an error path.
type abort struct{ err error }

// catch, when deferred, turns an abort into an error.
func catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case abort:
		*err = r.err
	default:
		panic(r)
	}
}

// attempt reports whether f ends without an abort.
func attempt(f func()) bool {
	var err error
	func() {
		defer catch(&err)
		f()
	}()
	return err == nil
}

// failAt aborts with a fault at a line, or of the whole file if line is 0.
func (s *source) failAt(line int, format string, args ...any) {
	panic(abort{&Error{s.name, line, fmt.Sprintf(format, args...)}})
}

// fail aborts with a fault at the current place.
func (s *source) fail(format string, args ...any) {
	const longLine = 500
	if column := s.offset + int64(s.pos) - s.lineStart; !s.byLine && column > longLine {
		format = fmt.Sprintf("near byte %d of the line: %s", column, format)
	}
	s.failAt(s.line, format, args...)
}

func (s *source) warnAt(line int, format string, args ...any) {
	s.warnings = append(s.warnings, (&Error{s.name, line, fmt.Sprintf(format, args...)}).Error())
}

// cutShort aborts because the file ends inside something.
func (s *source) cutShort(inside string) {
	s.fail("the file ends inside %s, so it seems cut short; fetch or save it again", inside)
}

func (s *source) tooLong() {
	s.fail("a row or value is too long; the limits are 1 MiB for a name and 16 MiB for anything else")
}

func (s *source) checkDepth(depth int) {
	if depth > maxDepth {
		s.fail("the nesting is deeper than the limit of %d; flatten it", maxDepth)
	}
}

func (s *source) checkContext() {
	if err := s.ctx.Err(); err != nil {
		panic(abort{readError(s.name, err)})
	}
}

// quote makes text from a file short and safe enough for a message.
func quote[T string | []byte](text T) string {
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

// quoteAll lists the first few names.
func quoteAll(names []string) string {
	const most = 30
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, quote(name))
	}
	if len(names) > most {
		quoted = append(quoted, fmt.Sprintf("and %d more", len(names)-most))
	}
	return strings.Join(quoted, ", ")
}
