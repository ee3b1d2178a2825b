// Graphsep finds the cheapest vertices or edges whose deletion makes a graph bipartite,
// balanced or separated, and reproduces Pilipczuk and Ziobro's study of these problems.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/internal/failure"
	"github.com/graphsep/graphsep/internal/problem"
)

// errInterrupted ends a command that printed its best result after a limit or signal.
var errInterrupted = errors.New("a limit or signal came first")

// A usageError is a fault in the command line itself.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// unguarded is how long a signal simply kills. To catch signals starts two threads, which a short solve need not pay for.
const unguarded = 10 * time.Millisecond

func main() {
	ctx, interrupt := context.WithCancelCause(context.Background())
	time.AfterFunc(unguarded, func() {
		signalled, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
		<-signalled.Done()
		interrupt(context.Cause(signalled))
		// A later signal kills. One that follows at once must not: timeout(1) sends two.
		time.AfterFunc(2*time.Second, stop)
	})
	os.Exit(run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// run is the whole command. It returns the exit code.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := rootCommand(args...)
	root.SetArgs(append([]string{}, args...)) // for nil, cobra would take os.Args
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	root.InitDefaultCompletionCmd(args...)
	started := false
	watchStart(root, &started)

	cmd, err := execute(ctx, root)
	if err == nil {
		return 0
	}
	if errors.Is(err, algorithms.ErrInternal) {
		fmt.Fprintf(stderr, "graphsep: %s. This is a fault of graphsep %s: please report it, with the command and its input.\n",
			strings.Join(strings.Fields(err.Error()), " "), version())
		return 1
	}
	fmt.Fprintln(stderr, "graphsep:", strings.TrimSpace(err.Error()))
	switch {
	case errors.Is(err, errInterrupted):
		return 3
	case !started, errors.As(err, &usageError{}):
		fmt.Fprintf(stderr, "Usage: %s\nRun '%s --help' for more.\n", cmd.UseLine(), cmd.CommandPath())
		return 2
	}
	return 1
}

// execute runs the command that the arguments name. A panic outside a solve is an internal error too.
func execute(ctx context.Context, root *cobra.Command) (cmd *cobra.Command, err error) {
	defer func() {
		if recovered := recover(); recovered != nil {
			err = failure.Of(recovered)
		}
	}()
	return root.ExecuteContextC(ctx)
}

// rootCommand returns the commands, or only the solver that the arguments start with:
// building the others would add to the start-up of every solve.
func rootCommand(args ...string) *cobra.Command {
	root := &cobra.Command{
		Use:   "graphsep COMMAND",
		Short: "Exact solvers for graph separation problems",
		Long: `Graphsep finds the cheapest vertices or edges whose deletion makes a graph bipartite,
balanced or separated, and reproduces Pilipczuk and Ziobro's study of these problems.

Exit codes: 0 answered; 1 bad input or failure; 2 wrong usage; 3 a limit or
signal came first, and the best result so far was printed.`,
		Example: `  graphsep oct network.csv
  graphsep balance alliances.csv --delete edges
  graphsep mwc roads.txt --terminals Oslo,Rome,Riga --json
  graphsep reproduce --scale smoke`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	if len(args) > 0 {
		if p, err := problem.Find(args[0]); err == nil && !p.DeletesEdges() {
			root.AddCommand(solveCommand(p))
			return root
		}
	}
	group := func(title string, commands ...*cobra.Command) {
		root.AddGroup(&cobra.Group{ID: title, Title: title})
		for _, cmd := range commands {
			cmd.GroupID = title
		}
		root.AddCommand(commands...)
	}
	var solvers []*cobra.Command
	for _, p := range problem.Commands() {
		solvers = append(solvers, solveCommand(p))
	}
	group("Solving:", append(solvers, verifyCommand(), preprocessCommand(), kernelCommand())...)
	group("Files:", inspectCommand(), convertCommand(), drawCommand(), generateCommand(), fetchCommand())
	group("Experiments:", reproduceCommand(), benchCommand(), certifyCommand(), planCommand(), runCommand(), statusCommand(), cancelCommand(), doctorCommand(),
		clusterCommand(), tableCommand(), figureCommand(), reportCommand(), compareCommand(), workerCommand(), slurmTaskCommand())
	return root
}

func init() { cobra.EnableCommandSorting = false }

// forEachProblem gives cmd a subcommand for each problem, unless build returns nil.
func forEachProblem(build func(*problem.Problem) *cobra.Command, cmd *cobra.Command) *cobra.Command {
	for _, p := range problem.Commands() {
		if sub := build(p); sub != nil {
			cmd.AddCommand(sub)
		}
	}
	return cmd
}

// watchStart makes each command set started as it runs. Whatever cobra refuses
// before that is wrong usage, and so is a group of commands called by itself.
func watchStart(cmd *cobra.Command, started *bool) {
	if runE := cmd.RunE; runE != nil {
		cmd.RunE = func(cmd *cobra.Command, args []string) error {
			*started = true
			return runE(cmd, args)
		}
	} else if !cmd.Runnable() {
		cmd.RunE = needSubcommand
	}
	for _, child := range cmd.Commands() {
		watchStart(child, started)
	}
}

func needSubcommand(cmd *cobra.Command, args []string) error {
	var choices []string
	for _, child := range cmd.Commands() {
		if child.IsAvailableCommand() {
			choices = append(choices, child.Name())
		}
	}
	if len(args) > 0 {
		return usagef("%q is not one of %s", args[0], strings.Join(choices, ", "))
	}
	return usagef("name one of %s", strings.Join(choices, ", "))
}

// version is what the go command recorded: a tag, or the date and hash of a commit.
func version() string {
	module := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		module = info.Main.Version
	}
	return fmt.Sprintf("%s %s %s/%s", module, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
