//go:build unix

package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A measure is the outcome of one run of arbcut or of a peer.
type measure struct {
	state   state
	seconds float64 // of a stopped run, the limit
	peak    int64
	value   string // of a stopped run, the best so far, or ""
}

type state int

const (
	absent state = iota
	failed
	stopped
	solved
)

// A query is a command line for arbcut, without the file.
type query []string

// block asks for a blocker. An empty root means any.
func block(k int, root string, more ...string) query {
	return query{"block", "-k", strconv.Itoa(k)}.with(root, more)
}

// pack asks for as many trees as exist, unless more gives -k.
func pack(root string, more ...string) query { return query{"pack"}.with(root, more) }

func (q query) with(root string, more []string) query {
	if root != "" {
		q = append(q, "--root", root)
	}
	return append(q, more...)
}

// field names the member of the JSON result that is its value.
func (q query) field() string {
	switch {
	case q[0] == "info":
		return "edges"
	case q[0] == "report":
		return "proved"
	case q[0] == "block" || q[0] == "harden":
		return "value"
	case slices.Contains(q, "--cost"):
		return "min_cost"
	}
	return "k"
}

// arbcut times one query, and has the answer verified. The time of info is that
// of reading.
func (b *bench) arbcut(g graph, q query) measure {
	m, err := b.measureArbcut(g.path, q)
	if err != nil {
		b.fault("arbcut %s on %s: %v", strings.Join(q, " "), g.name, err)
		return measure{state: failed}
	}
	return m
}

func (b *bench) measureArbcut(path string, q query) (measure, error) {
	const exitStopped = 3
	result, err := os.Create(filepath.Join(b.work, "result.json"))
	if err != nil {
		return measure{}, err
	}
	defer result.Close()
	args, timer := slices.Concat([]string{b.command}, q, []string{path, "--json", "--stats"}), "read_seconds"
	if q[0] != "info" {
		args, timer = append(args, "--time-limit", b.limit.String()), "solve_seconds"
	}
	if b.threads > 0 {
		args = append(args, "--threads", strconv.Itoa(b.threads))
	}
	end, err := b.execute(b.limit+grace, result, args...)
	if end.status == exitStopped {
		value, _ := member(result, "value") // only block has a best so far
		return measure{stopped, b.limit.Seconds(), end.peak, value}, nil
	} else if err != nil {
		return measure{}, err
	}
	m := measure{state: solved, peak: end.peak}
	stat := regexp.MustCompile(timer + `=(\S+)`).FindStringSubmatch(end.stderr)
	if stat == nil {
		return m, errors.New("--stats gave no " + timer)
	}
	if m.seconds, err = strconv.ParseFloat(stat[1], 64); err != nil {
		return m, err
	}
	if m.value, err = member(result, q.field()); err != nil {
		return m, err
	}
	if b.verify && q[0] != "info" && q[0] != "report" {
		if _, err := b.execute(b.limit+grace, nil, b.command, "verify", path, result.Name()); err != nil {
			return m, fmt.Errorf("verify: %w", err)
		}
	}
	return m, nil
}

// member returns a number, or "" for null, from the outermost object of a JSON file,
// which it reads only that far and never holds whole.
func member(file io.ReadSeeker, name string) (string, error) {
	if _, err := file.Seek(0, io.SeekStart); err != nil {
		return "", err
	}
	decoder := json.NewDecoder(file)
	decoder.UseNumber()
	for depth, wanted, isKey := 0, false, false; ; {
		token, err := decoder.Token()
		if err != nil {
			return "", fmt.Errorf("reading %q from the result: %w", name, err)
		}
		if wanted {
			if token == nil {
				return "", nil
			}
			return fmt.Sprint(token), nil
		}
		switch token {
		case json.Delim('{'), json.Delim('['):
			depth++
		case json.Delim('}'), json.Delim(']'):
			depth--
		}
		wanted = isKey && token == name
		isKey = depth == 1 && !isKey
	}
}
