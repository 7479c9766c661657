package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// column returns the column that an option names or numbers, or -1.
func (t *table) column(option, flag string) int {
	found, best, twice := -1, build.NoMatch, false
	for c, name := range t.header {
		if m := build.MatchName(option, name); m > best {
			found, best, twice = c, m, false
		} else if m == best && m != build.NoMatch {
			twice = true
		}
	}
	if twice {
		t.FailAt(t.headerLine, "several columns are called %s; give --%s the number of one", scan.Quote(option), flag)
	}
	if n, err := strconv.Atoi(option); found < 0 && err == nil && n >= 1 && n <= scan.MaxColumns {
		return n - 1
	}
	return found
}

// chooseEnds settles the columns of the end points.
func (t *table) chooseEnds() {
	o := t.Options
	ends := endColumns{certainty: asked}
	if o.From == "" || o.To == "" {
		ends = t.guessEnds()
	}
	choose := func(option, flag string, otherwise int) int {
		if option == "" {
			return otherwise
		}
		c := t.column(option, flag)
		switch {
		case t.header == nil && (c < 0 || c >= t.width):
			t.FailAt(0, "there is no column %s, as the table has no header; give --%s a number from 1 to %d, or give --header", scan.Quote(option), flag, t.width)
		case c < 0 || c >= t.width:
			t.FailAt(t.headerLine, "there is no column %s; give --%s one of %s", scan.Quote(option), flag, scan.QuoteAll(t.header))
		}
		return c
	}
	t.from, t.to = choose(o.From, "from", ends.from), choose(o.To, "to", ends.to)
	if t.from == t.to {
		t.FailAt(t.headerLine, "both end points would come from column %d; choose two columns with --from and --to", t.from+1)
	}
	if t.certainty = ends.certainty; o.From+o.To != "" {
		t.certainty = asked
	}
	if t.certainty >= possible {
		t.Evidence = build.Plain
	}
}

// guessEnds weighs the pairs that the header names against what their columns hold.
func (t *table) guessEnds() endColumns {
	first := t.firstPair()
	firstFits := t.sharesNames(first) && !t.holdsTimes(first)
	pairs := slices.DeleteFunc(namedPairs(t.header), func(p endColumns) bool { return slices.Contains(timeStems, p.stem) })
	if !slices.ContainsFunc(pairs, func(p endColumns) bool { return p.from == first.from || p.to == first.from }) && t.namesTwins(first) {
		pairs = append(pairs, first)
	}
	isDetail := func(p endColumns) bool { return slices.Contains(detailStems, p.stem) || t.holdsTimes(p) }
	if others := slices.DeleteFunc(slices.Clone(pairs), isDetail); len(others) > 0 || firstFits && len(pairs) > 0 && t.holdsTimes(pairs[0]) {
		pairs = others
	}
	if len(pairs) == 0 || pairs[0].certainty == unnamed {
		if t.skipsCounter && t.Options.From+t.Options.To == "" {
			t.warnOfEnds(first, scan.Quote(t.header[first.from-1])+" was left out, as it seems to number or date the rows")
		}
		return t.twinsOr(first)
	}

	best := pairs[0]
	if len(pairs) > 1 && pairs[1].certainty == best.certainty {
		t.FailAt(t.headerLine, "several of the columns %s may hold the end points; choose two with --from and --to", scan.QuoteAll(t.header))
	}
	if firstFits && !numericColumn(t.body, first.from) {
		pairs = append(pairs, first)
	}
	for _, other := range pairs[1:] {
		apart := other.from != best.from && other.from != best.to && other.to != best.from && other.to != best.to
		if apart && t.Options.From+t.Options.To == "" && t.sharesNames(other) && (best.certainty < usual || !t.sharesNames(best)) {
			t.warnOfEnds(best, fmt.Sprintf("%s and %s were not", scan.Quote(t.header[other.from]), scan.Quote(t.header[other.to])))
			break
		}
	}
	return best
}

// firstPair returns the first two columns after any that are empty or number the rows.
func (t *table) firstPair() endColumns {
	c := 0
	for c+2 < t.width && t.isIndex(c) {
		c++
	}
	return endColumns{from: c, to: c + 1}
}

// isIndex reports whether a column is empty, a time, or an index as pandas and databases write one.
func (t *table) isIndex(c int) bool {
	if !slices.ContainsFunc(t.body, func(row sampleRow) bool { return row.cell(c) != "" }) {
		return true
	}
	if t.header == nil {
		return false
	}
	key, next := strings.Map(headerRune, t.header[c]), endColumns{from: c + 1, to: c + 2}
	isTime := key == "t" || slices.Contains(timeStems, key)
	switch {
	case distinct(t.body, c) < len(t.body) && t.header[c] != "" && !isTime:
		return false
	case key == "", strings.HasPrefix(key, "unnamed"), key == "index", key == "level0":
		return t.header[c+1] != "" || countsRows(t.body, c)
	case t.hasRole(c+1) || t.hasRole(c+2) || isQuantity(t.header[c+2]) || !t.sharesNames(next) && t.sample.whole:
		return false
	case !t.sharesNames(endColumns{from: c, to: c + 1}) && t.sharesNames(next) && !numericColumn(t.body, c+2), t.namesTwins(next):
		return true
	case isTime || isCounter(key) && (len(t.body) > 3 || countsRows(t.body, c)):
		t.skipsCounter = true
		return true
	}
	return false
}

func isCounter(key string) bool {
	return strings.HasSuffix(key, "id") || scan.IsAny([]byte(key), "no", "nr", "n", "num", "number", "row", "idx", "key", "edge", "link", "arc")
}

func isQuantity(name string) bool {
	return scan.IsAny([]byte(name), "weight", "w", "cost", "capacity", "length", "distance", "value", "count")
}

// namesTwins reports whether the header calls two columns as it does site_a and site_b.
func (t *table) namesTwins(p endColumns) bool {
	if p.to >= len(t.header) {
		return false
	}
	a, b := strings.Map(headerRune, t.header[p.from]), strings.Map(headerRune, t.header[p.to])
	if len(a) != len(b) || a == "" {
		return false
	}
	for _, marks := range []string{"12", "ab", "az"} {
		n := len(a) - 1
		if a[:n] == b[:n] && a[n:]+b[n:] == marks || a[1:] == b[1:] && a[:1]+b[:1] == marks {
			return !scan.IsDigits([]byte(a))
		}
	}
	return false
}

// twinsOr returns twin columns of words if those share names and the given pair does not.
func (t *table) twinsOr(first endColumns) endColumns {
	for c := 1; c+1 < min(len(t.header), 30) && !t.sharesNames(first); c++ {
		if p := (endColumns{from: c, to: c + 1, certainty: possible}); t.namesTwins(p) && t.sharesNames(p) && !numericColumn(t.body, c) {
			return p
		}
	}
	return first
}

func (t *table) sharesNames(p endColumns) bool { return overlap(t.body, p.from, p.to) > 0 }

var dateOrYear = scan.Pattern(`^((19|20|21|99)\d\d(\d{4}|[-/.]\d\d?([-/.]\d.*)?)?|\d\d?[-/.]\d\d?[-/.]\d{2,4}( .*)?|\d\d?:\d\d(:\d\d)?|1\d{9})?$`)

func (t *table) holdsTimes(p endColumns) bool {
	return !slices.ContainsFunc(t.body, func(row sampleRow) bool {
		cell := row.cell(p.from)
		return cell != "" && cell[0] > '9' || !dateOrYear().MatchString(cell) || !dateOrYear().MatchString(row.cell(p.to))
	})
}

// hasRole reports whether an option asks for a column.
func (t *table) hasRole(c int) bool {
	for r, name := range t.Asked() {
		if t.column(name, build.Role(r).String()) == c {
			return true
		}
	}
	return false
}

func (t *table) warnOfEnds(p endColumns, rest string) {
	t.WarnAt(t.headerLine, "%s and %s were read as the end points, and %s; --from and --to settle it", scan.Quote(t.header[p.from]), scan.Quote(t.header[p.to]), rest)
}
