package explain

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/arbcut/arbcut"
)

// Count returns "1 arc" or "2 arcs".
func Count[N int | int64](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Count is the function of that name, with the network's way of writing numbers.
func (x *Network) Count(n int64, noun string) string { return x.Number(Count(n, noun)) }

// Number groups the digits that text starts with, if they are many and the
// network does so.
func (x *Network) Number(text string) string {
	start := len(text) - len(strings.TrimPrefix(text, "-"))
	end := len(text) - len(strings.TrimLeft(text[start:], "0123456789"))
	for end -= 3; x.GroupDigits && end > start; end -= 3 {
		text = text[:end] + "," + text[end:]
	}
	return text
}

// sprintf writes the numbers among args as Number does, and leaves names alone.
func (x *Network) sprintf(format string, args ...any) string {
	for i, arg := range args {
		switch arg.(type) {
		case int, int64, *big.Int, arbcut.Decimal, *arbcut.Decimal:
			args[i] = numeral(x.Number(fmt.Sprint(arg)))
		}
	}
	return fmt.Sprintf(format, args...)
}

// A numeral stands for a number under any verb.
type numeral string

func (n numeral) Format(f fmt.State, _ rune) { fmt.Fprint(f, string(n)) }
