package dev.rmx.lab.internal.scenario.verb;

import static java.util.Objects.requireNonNull;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.devices.internal.screen.Screen;
import dev.rmx.lab.internal.scenario.Args;
import dev.rmx.lab.internal.scenario.Operation;
import dev.rmx.lab.internal.scenario.Result;
import dev.rmx.lab.internal.scenario.Step;
import dev.rmx.lab.internal.scenario.expression.Expression;
import dev.rmx.lab.internal.scenario.source.Hints;
import dev.rmx.lab.internal.scenario.source.StatementFailure;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Status;
import dev.rmx.terminal.Terminal;
import dev.rmx.terminal.internal.Options;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The {@code expect} statement. */
final class Expectations {
    private static final Map<String, List<String>> FACTS = Map.of(
            "task", List.of("state", "priority"),
            "mailbox", List.of("messages", "waiting"),
            "semaphore", List.of("units", "waiting"),
            "region", List.of("holder", "waiting"),
            "job", List.of("objects", "waiting"),
            "terminal", List.of(),
            "connection", List.of());

    private static final Set<String> SUBJECTS = new TreeSet<>(FACTS.keySet());
    private static final List<String> STATES =
            List.of("ready", "asleep", "suspended", "asleep-suspended", "done", "deleted");
    private static final Set<String> NUMBERS =
            Set.of("actual", "units", "type", "size", "priority", "messages", "waiting", "objects");
    private static final Set<String> TEXTS = Set.of("data", "terminator");
    private static final Set<String> NAMES = Set.of("status", "object", "holder");
    private static final int SHOWN = 2000;

    static {
        SUBJECTS.addAll(List.of("output", "notes", "screen", "warning"));
    }

    private Expectations() {}

    /** A subject has a word after it and a label has none but "pending", so a label may be named like a subject. */
    static Step parse(Args args) {
        if (!args.hasPairWithout("pending")) {
            return label(args);
        }
        String subject = args.nextKeyword("thing to expect", SUBJECTS);
        return switch (subject) {
            case "output" -> output(args);
            case "notes" -> notes(args);
            case "screen" -> screen(args);
            case "warning" -> warning(args);
            default -> object(args, subject);
        };
    }

    private static List<ByteString> alternatives(Args args) {
        List<ByteString> texts = new ArrayList<>();
        do {
            texts.add(args.nextText());
        } while (args.nextIs("or"));
        return texts;
    }

    private static Step output(Args args) {
        String terminal = args.nextName("terminal").name();
        List<ByteString> expected = alternatives(args);
        return new Step.Direct(
                args.line(),
                (run, locals) -> compare(
                        "output of " + terminal, expected, run.transcript().takeOutput(terminal)),
                echoed(terminal));
    }

    /** Typing nothing returns once all that the terminal has echoed is on the line. */
    private static Operation echoed(String terminal) {
        return Operation.calling(frame -> frame.token(terminal, Terminal.class).type(ByteString.emptyByteString()));
    }

    private static Step notes(Args args) {
        List<ByteString> expected = alternatives(args);
        return new Step.Direct(
                args.line(),
                (run, locals) -> compare("notes", expected, run.transcript().takeNotes()),
                null);
    }

    private static Step warning(Args args) {
        String part = args.nextText().utf8String();
        return new Step.Direct(
                args.line(),
                (run, locals) -> {
                    List<String> warnings = run.transcript().takeWarnings();
                    if (warnings.stream().noneMatch(warning -> warning.contains(part))) {
                        throw mismatch(
                                "warnings",
                                "one with \"" + part + "\"",
                                warnings.isEmpty() ? "none" : String.join("; ", warnings));
                    }
                },
                null);
    }

    private static Step screen(Args args) {
        String terminal = args.nextName("terminal").name();
        List<ByteString> expected = args.hasText() || args.keys().isEmpty() ? alternatives(args) : List.of();
        int column = args.integer("column", 0, 1, 0xFFFF);
        int row = args.integer("row", 0, 1, 0xFFFF);
        return new Step.Direct(
                args.line(),
                (run, locals) -> {
                    Screen screen = run.transcript().screen(terminal);
                    if (!expected.isEmpty()) {
                        compare("screen of " + terminal, expected, ByteString.fromString(screen.text()));
                    }
                    if ((column > 0 && column != screen.column()) || (row > 0 && row != screen.row())) {
                        String wanted = (column > 0 ? "column=" + column + " " : "") + (row > 0 ? "row=" + row : "");
                        throw mismatch(
                                "cursor of " + terminal,
                                wanted.strip(),
                                "column=" + screen.column() + " row=" + screen.row());
                    }
                },
                echoed(terminal));
    }

    private static void compare(String what, List<ByteString> expected, ByteString seen) {
        if (!expected.contains(seen)) {
            int same = 0;
            while (same < Math.min(seen.size(), expected.get(0).size())
                    && seen.apply(same) == expected.get(0).apply(same)) {
                same++;
            }
            // Of long texts, show the part where they differ.
            int from = same < SHOWN / 2 ? 0 : same - 40;
            String wanted = expected.stream().map(text -> excerpt(text, from)).collect(Collectors.joining(" or "));
            throw mismatch(from == 0 ? what : what + ", from byte " + from, wanted, excerpt(seen, from));
        }
    }

    private static String excerpt(ByteString text, int from) {
        return Bytes.spell(text.slice(from, from + SHOWN))
                + (text.size() > from + SHOWN ? "... (" + text.size() + " bytes)" : "");
    }

    private static StatementFailure mismatch(String what, String expected, String seen) {
        return new StatementFailure(what + "\n  expected: " + expected + "\n  seen:     " + seen);
    }

    private static Step label(Args args) {
        String label = args.scope().useLabel(args, SUBJECTS);
        boolean pending = args.nextIs("pending");
        Map<String, Object> expected =
                pending ? Map.of() : fields(args, args.scope().language().fields());
        String wanted = pending ? "pending" : show(expected);
        return new Step.Direct(
                args.line(),
                (run, locals) -> {
                    Result result = locals.inStatement(label).result();
                    if (result == null ? !pending : pending || !holds(expected, result.fields())) {
                        String detail = result == null || result.detail().isEmpty() ? "" : " (" + result.detail() + ")";
                        throw mismatch(label, wanted, result == null ? "pending" : result + detail);
                    }
                },
                null);
    }

    private static Step object(Args args, String kind) {
        String name = args.nextName(kind).name();
        List<String> known = requireNonNull(FACTS.get(kind));
        Map<String, Object> expected = fields(args, known.isEmpty() ? args.keys() : known);
        Operation check = (frame, done) -> frame.call(frame.token(name).inspect(), answer -> {
            Map<String, Object> seen = answer.isOk()
                    ? facts(answer.get())
                    : Map.of("state", frame.run().tasks().isDone(name) ? "done" : "deleted");
            if (!holds(expected, seen)) {
                throw mismatch(kind + " " + name, show(expected), show(seen));
            }
            done.accept(Result.OK);
        });
        return Step.Invoke.of(args.line(), check);
    }

    private static Map<String, Object> facts(ObjectState state) {
        Map<String, Object> facts = new LinkedHashMap<>(state.facts());
        facts.put("waiting", state.waiters().size());
        if (state.token() instanceof Region || state.token() instanceof Terminal) {
            facts.put("holder", state.holder() == null ? "none" : state.holder().name());
        }
        return facts;
    }

    private static Map<String, Object> fields(Args args, Collection<String> known) {
        if (args.keys().isEmpty()) {
            throw args.error("expected something to check, such as "
                    + known.stream().findFirst().orElse("waiting") + "=...");
        }
        Map<String, Object> expected = new LinkedHashMap<>();
        for (String key : args.keys()) {
            if (!known.contains(key)) {
                throw args.errorAtKey(key, "unknown field \"" + key + "\"" + Hints.nearest(key, known));
            }
            expected.put(key, value(args, key));
        }
        return expected;
    }

    private static Object value(Args args, String key) {
        if (TEXTS.contains(key)) {
            return args.text(key).orElseThrow();
        } else if (NUMBERS.contains(key)) {
            return args.integer(key, 0, 0, Integer.MAX_VALUE);
        } else if (key.equals("state")) {
            return args.choice(key, STATES.toArray(String[]::new));
        } else if (!NAMES.contains(key) && args.isComputedNumber(key)) {
            return 0;
        }
        Object value = args.value(key).orElseThrow();
        Set<String> statuses = args.scope().language().statuses();
        if (key.equals("status") && statuses.stream().noneMatch(value.toString()::equalsIgnoreCase)) {
            String word = args.word(key).orElseThrow();
            throw args.error(key, "unknown status " + Expression.show(value) + Hints.nearest(word, statuses));
        }
        return value;
    }

    private static boolean holds(Map<String, Object> expected, Map<String, Object> seen) {
        return expected.entrySet().stream().allMatch(field -> matches(field.getValue(), seen.get(field.getKey())));
    }

    private static boolean matches(Object expected, @Nullable Object seen) {
        if (seen == null || seen instanceof ByteString) {
            return expected.equals(seen);
        }
        String word = expected instanceof ByteString text ? text.utf8String() : expected.toString();
        OptionalInt number = Options.parseInteger(word, 0, Integer.MAX_VALUE);
        return word.equalsIgnoreCase(seen.toString())
                || (number.isPresent() && seen.toString().equals(String.valueOf(number.getAsInt())));
    }

    private static String show(Map<String, Object> fields) {
        return new Result(fields, Status.OK, "").toString();
    }
}
