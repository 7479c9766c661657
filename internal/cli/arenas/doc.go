// Package arenas keeps the C library from using up a limit on address space.
//
// The flag parser imports package net, so a plain "go build" links the C library
// where there is a C compiler. That reserves 64 MiB of addresses for each thread,
// which under "ulimit -v" can leave no room for the next thread or for a graph.
// Only the environment can forbid it, so importing this package starts the
// program again with that setting. It imports so little that it runs before the
// other packages start threads. A build with CGO_ENABLED=0 needs none of this.
package arenas
