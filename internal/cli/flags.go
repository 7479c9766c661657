package cli

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/arbcut/arbcut"
)

// A parser is a flag that checks its argument as it stores it.
type parser func(string) error

func (p parser) Set(s string) error { return p(s) }
func (parser) String() string       { return "" }
func (parser) Type() string         { return "" }

func positive[N int | int64](n *N) parser {
	return func(s string) error {
		v, err := strconv.ParseInt(s, 10, 64)
		if errors.Is(err, strconv.ErrRange) && v > 0 || int64(N(v)) != v {
			return errors.New("the number is too large")
		}
		if err != nil || v < 1 {
			return errors.New("want a whole number, 1 or more")
		}
		*n = N(v)
		return nil
	}
}

// name refuses an empty argument, such as an unset shell variable leaves,
// since it would silently change the question.
func name(p *string) parser {
	return func(s string) error {
		if s == "" {
			return errors.New("want a name")
		}
		*p = s
		return nil
	}
}

// nodeList takes names separated by commas, quoted as in CSV if need be.
func nodeList(p *[]string) parser {
	return func(s string) error {
		r := csv.NewReader(strings.NewReader(s))
		r.TrimLeadingSpace, r.LazyQuotes, r.FieldsPerRecord = true, true, -1
		rows, err := r.ReadAll()
		names := slices.Concat(rows...)
		if err != nil || len(names) == 0 || slices.Contains(names, "") {
			return errors.New(`want node names such as a,b or "a, north",b`)
		}
		*p = append(*p, names...)
		return nil
	}
}

func weight(p **arbcut.Decimal) parser {
	return func(s string) error {
		d, err := arbcut.ParseDecimal(s)
		if err != nil || d.Sign() < 0 {
			return errors.New("want a number, zero or more, or inf")
		}
		*p = &d
		return nil
	}
}

// duration takes a Go duration, or a bare number of seconds.
func duration(p **time.Duration) parser {
	return func(s string) error {
		if strings.Trim(s, "0123456789.") == "" {
			s += "s"
		}
		d, err := time.ParseDuration(s)
		if err != nil || d < 0 {
			return errors.New("want a time such as 30s, 500ms or 2m")
		}
		*p = &d
		return nil
	}
}

// A character is one ASCII character, which JSON holds as a string.
type character byte

var characterNames = map[string]string{
	"tab": "\t", `\t`: "\t", "space": " ", "comma": ",", "semicolon": ";", "point": ".",
}

func (c *character) set(s string) error {
	s = cmp.Or(characterNames[strings.ToLower(s)], s)
	if len(s) != 1 || s[0] > unicode.MaxASCII {
		return errors.New("want one ASCII character, or tab, space, comma, semicolon or point")
	}
	*c = character(s[0])
	return nil
}

func (c character) MarshalText() ([]byte, error)     { return []byte{byte(c)}, nil }
func (c *character) UnmarshalText(text []byte) error { return c.set(string(text)) }

func choice(p *string, choices []string) parser {
	return func(s string) error {
		if s = strings.ToLower(s); !slices.Contains(choices, s) {
			return fmt.Errorf("want one of %s", strings.Join(choices, ", "))
		}
		*p = s
		return nil
	}
}

// choiceFlag adds a flag that takes one of choices, which the shell completes.
func choiceFlag(cmd *cobra.Command, p *string, flag string, choices []string, usage string) {
	cmd.Flags().Var(choice(p, choices), flag, usage)
	// This fails only for a flag that is missing or already has completions.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
}
