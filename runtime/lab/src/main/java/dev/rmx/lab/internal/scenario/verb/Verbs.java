package dev.rmx.lab.internal.scenario.verb;

import dev.rmx.lab.internal.scenario.Dialect;
import dev.rmx.lab.internal.scenario.Language;
import dev.rmx.lab.internal.scenario.Verb;
import java.util.List;
import java.util.Map;

/** Puts this package's statements together. */
public final class Verbs {
    private Verbs() {}

    /** The language that has them, and those of these drivers. */
    public static Language with(List<Dialect> drivers) {
        List<Map<String, Verb>> common = List.of(
                Declarations.verbs(),
                QueueVerbs.verbs(),
                TaskVerbs.verbs(),
                ObjectVerbs.verbs(),
                TerminalVerbs.verbs(),
                Map.of("expect", Expectations::parse));
        return new Language(common, Declarations::task, drivers);
    }
}
