package dev.rmx.lab.internal.scenario.source;

/** A file that cannot be used. The message is ready to print. */
public final class ScenarioError extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int SHOWN = 120;

    private final String problem;

    public ScenarioError(String file, String problem) {
        super(file + ": " + problem, null, false, false);
        this.problem = problem;
    }

    public ScenarioError(SourceLine line, int column, String problem) {
        super(
                line.file() + ":" + line.number() + ":" + column + ": " + problem + excerpt(line.text(), column),
                null,
                false,
                false);
        this.problem = problem;
    }

    /** What is wrong, without the place. */
    public String problem() {
        return problem;
    }

    private static String excerpt(String text, int column) {
        int from = Math.max(0, Math.min(column - 1, text.length()) - SHOWN / 2);
        String shown = text.substring(from, Math.min(text.length(), from + SHOWN));
        return "\n  " + shown.replace('\t', ' ').replaceAll("[\\p{Cc}\\uFFFF]", "?") + "\n  "
                + " ".repeat(column - 1 - from) + "^";
    }
}
