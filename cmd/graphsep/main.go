// Graphsep solves Odd Cycle Transversal, Multiway Cut and 0/1/all constraint
// problems exactly, and reproduces Pilipczuk and Ziobro's study of them.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"
)

// subcommands holds a constructor from each subcommand's file.
var subcommands []func() *cobra.Command

// errInterrupted ends a command that printed its best result after a limit or signal.
var errInterrupted = errors.New("a limit or signal came first")

// A usageError is a fault in the command line itself.
type usageError struct{ error }

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	code := run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	stop()
	os.Exit(code)
}

// run is the whole command. It returns the exit code.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := &cobra.Command{Use: "graphsep", SilenceErrors: true, SilenceUsage: true}
	for _, subcommand := range subcommands {
		root.AddCommand(subcommand())
	}
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := root.ExecuteContext(ctx)
	if err == nil {
		return 0
	}
	fmt.Fprintln(stderr, "graphsep:", err)
	switch {
	case errors.Is(err, errInterrupted):
		return 3
	case errors.As(err, &usageError{}):
		return 2
	}
	return 1
}
