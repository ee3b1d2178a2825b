package paper

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

const installAdvice = "on Debian or Ubuntu, install texlive-latex-base, texlive-latex-recommended and texlive-fonts-recommended; " +
	"the HTML page has the same content"

// compile turns report.tex in a folder into report.pdf. Its warnings name each
// missing reference and each line or table that runs off the page.
func compile(ctx context.Context, folder string) (compiled bool, warnings []string, err error) {
	pdflatex, err := exec.LookPath("pdflatex")
	if err != nil {
		return false, []string{"no PDF, since pdflatex is missing: " + installAdvice}, nil
	}
	scratch, err := os.MkdirTemp("", "graphsep-latex-")
	if err != nil {
		return false, nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()

	// References settle in the second pass, and the widths of long tables by the fourth.
	var log string
	for pass := 1; pass == 1 || pass <= 5 && strings.Contains(log, "Rerun"); pass++ {
		cmd := exec.CommandContext(ctx, pdflatex, "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape",
			"-output-directory", scratch, "report.tex")
		cmd.Dir = folder
		cmd.Env = append(cmd.Environ(), "max_print_line=1000")
		output, err := cmd.CombinedOutput()
		log = string(output)
		if ctx.Err() != nil {
			return false, nil, ctx.Err()
		}
		if err != nil {
			fault := strings.TrimSpace(regexp.MustCompile(`(?m)^!.*(\n.*)?`).FindString(log))
			if regexp.MustCompile(`\.(sty|cls|def|fd)' not found|not loadable|Font .* not found`).MatchString(fault) {
				return false, []string{fmt.Sprintf("no PDF, since LaTeX is incomplete (%s): %s", strings.Split(fault, "\n")[0], installAdvice)}, nil
			}
			return false, nil, fmt.Errorf("pdflatex %s: %w: %s", filepath.Join(folder, "report.tex"), err, fault)
		}
	}
	for _, line := range regexp.MustCompile(`(?m)^(Overfull \\[hv]box|LaTeX Warning:|Package longtable Warning:).*`).FindAllString(log, -1) {
		warnings = append(warnings, "report.pdf: "+strings.TrimSpace(line))
	}
	pdf, err := os.ReadFile(filepath.Join(scratch, "report.pdf"))
	if err == nil {
		err = os.WriteFile(filepath.Join(folder, "report.pdf"), pdf, 0o666)
	}
	return err == nil, warnings, err
}
