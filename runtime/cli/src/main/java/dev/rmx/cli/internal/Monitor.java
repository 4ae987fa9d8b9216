package dev.rmx.cli.internal;

import static java.util.Objects.requireNonNull;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.embed.internal.Driver;
import dev.rmx.handler.Handler;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.RmxException;
import dev.rmx.nucleus.Snapshot;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.TaskContext;
import dev.rmx.terminal.Connection;
import dev.rmx.terminal.Terminal;
import dev.rmx.tsc.TscConnection;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A small command interpreter, written as an ordinary straight-line task. */
final class Monitor {
    private record Verb(String usage, String help, Consumer<ByteString> action) {}

    private static final ByteString PROMPT = Bytes.of("- ");
    private static final ByteString NEWLINE = Bytes.of("\n");
    private static final Pattern COMMAND = Pattern.compile("\\s*(\\S*)\\s?(.*)", Pattern.DOTALL);

    private final Session session;
    private final Terminal terminal;
    private final TaskContext rq;
    private final Connection own;
    private final Announcer announcer;
    private final Map<String, Verb> verbs = new LinkedHashMap<>();
    private @Nullable Task clock;
    private boolean quitting;

    Monitor(Session session, Terminal terminal, TaskContext rq) {
        this.session = session;
        this.terminal = terminal;
        this.rq = rq;
        own = rq.call(terminal.connect(rq.job(), "MONITOR"));
        // On the RC3600, another process's output would take the keyboard away until the operator rang for it.
        announcer = new Announcer(
                session.rmx(), session.driver() == Driver.RC3600 ? own : rq.call(terminal.connect(rq.job(), "OTHERS")));
        add(
                "help",
                "lists these commands",
                text -> verbs.values().forEach(verb -> say("  %-10s  %s".formatted(verb.usage(), verb.help()))));
        add("echo TEXT", "prints TEXT on a line of its own", this::print);
        add("clock", "starts or stops a second task that writes every second", text -> toggleClock());
        add("objects", "shows tasks, mailboxes and who waits where", text -> objects());

        if (own instanceof TscConnection lockable) {
            add("lock", "keeps the terminal to this monitor", text -> rq.call(lockable.lock()));
            add("unlock", "lets out what has piled up meanwhile", text -> rq.call(lockable.unlock()));
        }
        if (session.walls() != null) {
            add("wall TEXT", "writes TEXT to every terminal", this::wall);
        }
        add("quit", "leaves", text -> quitting = true);
    }

    private void add(String usage, String help, Consumer<ByteString> action) {
        verbs.put(usage.split(" ", -1)[0], new Verb(usage, help, action));
    }

    void run() {
        Set<Announcer> walls = Objects.requireNonNullElseGet(session.walls(), HashSet::new);
        walls.add(announcer);
        try {
            say("rmx monitor on the " + session.driver().title() + ". Type help.");
            while (!quitting) {
                rq.call(own.readLine(PROMPT)).ifPresentOrElse(this::obey, () -> say(""));
            }
        } catch (RmxException lineGone) {
            // The typist has left, which is one of the two ways for a session to end.
        } finally {
            walls.remove(announcer);
        }
        if (clock != null) {
            rq.attempt(clock.delete());
        }
        // Frees a lock, so that what waits behind it can still be shown.
        rq.attempt(own.delete());
    }

    private void obey(ByteString line) {
        Matcher parts = COMMAND.matcher(line.decodeString(StandardCharsets.ISO_8859_1));
        if (!parts.matches() || parts.group(1).isEmpty()) {
            return;
        }
        Verb verb = verbs.get(parts.group(1).toLowerCase(Locale.ROOT));
        if (verb == null) {
            print(Bytes.of("unknown command \"" + parts.group(1) + "\"; type help"));
        } else {
            verb.action().accept(Bytes.of(parts.group(2)));
        }
    }

    private void toggleClock() {
        if (clock != null) {
            rq.call(clock.delete());
            clock = null;
            return;
        }
        clock = rq.call(rq.job().createTask("clock", Caller.DEFAULT_PRIORITY, ticker -> {
            for (long second = 1; ; second++) {
                ticker.sleep(Duration.ofSeconds(1));
                announcer.announce(Bytes.of("clock: tick " + second + "\n"));
            }
        }));
    }

    /** A server's client sees its own objects, not every other client's. */
    private void objects() {
        Snapshot snapshot = rq.call((session.walls() == null ? rq.rootJob() : rq.job()).snapshot());
        snapshot.objects().forEach(object -> say(object.toString()));
        if (session.walls() != null && terminal instanceof Handler handler) {
            Stream.of(handler, handler.input().orElseThrow(), handler.output())
                    .forEach(token -> say(rq.call(token.inspect()).toString()));
        }
        snapshot.waits().forEach(this::say);
    }

    private void wall(ByteString text) {
        // What one client types must not steer another's terminal.
        ByteString harmless =
                Bytes.of(text.decodeString(StandardCharsets.ISO_8859_1).replaceAll("[\\x00-\\x1F\\x7F]", "?"));
        for (Announcer other : requireNonNull(session.walls())) {
            if (other != announcer) {
                other.announce(harmless.concat(NEWLINE));
            }
        }
        print(harmless);
    }

    private void say(String line) {
        print(ByteString.fromString(line));
    }

    private void print(ByteString line) {
        rq.call(own.print(line.concat(NEWLINE)));
    }
}
