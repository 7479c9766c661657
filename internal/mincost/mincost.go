// Package mincost finds a cheapest union of k arborescences, with the laminar
// dual solution that proves it cheapest.
package mincost

import (
	"context"
	"errors"

	"github.com/arbcut/arbcut/internal/digraph"
)

// A Set is a member of a laminar family, in the form of arbcut.DualSet.
type Set struct {
	// Nodes holds the nodes that are in no smaller member.
	Nodes []int32
	// Parent is the smallest member around this one, which comes later, or None.
	Parent int32
	Value  int64
}

// A Union is a cheapest union.
type Union struct {
	Cost int64
	// Use holds the copies taken of each arc, and Roots the trees that start at each node.
	Use, Roots []int64
	Dual       []Set
}

// Cheapest returns a cheapest union, or nil if there is no union.
func Cheapest(ctx context.Context, p digraph.Problem) (*Union, error) {
	return nil, errors.ErrUnsupported
}
