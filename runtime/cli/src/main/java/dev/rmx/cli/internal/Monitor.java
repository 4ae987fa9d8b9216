package dev.rmx.cli.internal;

import akka.Done;
import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.embed.Rmx;
import dev.rmx.embed.internal.Driver;
import dev.rmx.handler.Handler;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.RmxException;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.Token;
import dev.rmx.terminal.Connection;
import dev.rmx.terminal.Terminal;
import dev.rmx.tsc.TscConnection;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A small command interpreter. It is a task with no thread, so that a server can run thousands: each step is a future
 * that starts the next, and no two steps overlap.
 */
final class Monitor {
    private record Verb(String usage, String help, Function<ByteString, CompletionStage<Done>> action) {}

    private static final ByteString PROMPT = Bytes.of("- ");
    private static final ByteString NEWLINE = Bytes.of("\n");
    private static final Pattern COMMAND = Pattern.compile("\\s*(\\S+)\\s?(.*)", Pattern.DOTALL);
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");
    private static final CompletionStage<Done> DONE = CompletableFuture.completedFuture(Done.done());

    private final MonitorSession session;
    private final Rmx rmx;
    private final Job job;
    private final Terminal terminal;
    private final Task task;
    private final Connection own;
    private final BackgroundPrinter background;
    private final Map<String, Verb> verbs = new LinkedHashMap<>();
    private final CompletableFuture<Done> ended = new CompletableFuture<>();
    private @Nullable Task clock;

    /** Completes when the typist has quit or the line has gone. */
    static CompletionStage<Done> run(MonitorSession session, Job job, Terminal terminal) {
        Rmx rmx = session.rmx();
        CompletionStage<? extends Connection> own = rmx.ask(terminal.connect(job, "MONITOR"));
        // On the RC3600, another process's output would take the keyboard away until the operator rang for it.
        CompletionStage<? extends Connection> others =
                session.settings().driver == Driver.RC3600 ? own : rmx.ask(terminal.connect(job, "OTHERS"));
        return rmx.ask(createTask(job, "monitor"))
                .thenCompose(task -> own.thenCombine(
                        others, (first, second) -> new Monitor(session, job, terminal, task, first, second)))
                .thenCompose(Monitor::run);
    }

    private static Call<Task> createTask(Job job, String name) {
        return job.createActorTask(name, Caller.DEFAULT_PRIORITY, job.ref());
    }

    private Monitor(MonitorSession session, Job job, Terminal terminal, Task task, Connection own, Connection others) {
        this.session = session;
        this.rmx = session.rmx();
        this.job = job;
        this.terminal = terminal;
        this.task = task;
        this.own = own;
        this.background = new BackgroundPrinter(rmx, others);
        add("help", "lists these commands and keys", text -> help());
        add("echo TEXT", "prints TEXT on a line of its own", this::print);
        add("clock", "starts or stops a second task that writes every second", text -> toggleClock());
        add("objects", "shows tasks, mailboxes and who waits where", text -> objects());
        if (own instanceof TscConnection lockable) {
            add("lock", "keeps the terminal to this monitor", text -> call(lockable.lock()));
            add("unlock", "lets out what has piled up meanwhile", text -> call(lockable.unlock()));
        }
        Set<BackgroundPrinter> everyone = session.everyone();
        if (everyone != null) {
            add("wall TEXT", "writes TEXT to every terminal", text -> wall(text, everyone));
        }
        add("quit", "leaves", text -> quit());
    }

    private void add(String usage, String help, Function<ByteString, CompletionStage<Done>> action) {
        verbs.put(usage.split(" ", -1)[0], new Verb(usage, help, action));
    }

    private CompletionStage<Done> run() {
        Set<BackgroundPrinter> everyone = session.everyone();
        if (everyone != null) {
            everyone.add(background);
            ended.whenComplete((done, failure) -> everyone.remove(background));
        }
        String greeting = "rmx monitor on the " + session.settings().driver.title() + ". Type help.";
        promptAfter(print(everyone == null ? greeting + " Control-] hangs up." : greeting));
        // Deleting the connection frees a lock, so that what waits behind it can still be shown.
        return MonitorSession.whateverBecomesOf(
                MonitorSession.whateverBecomesOf(ended, this::stopClock), () -> rmx.ask(own.delete()));
    }

    /** Each round is a chain of its own, so that a long session keeps none of the earlier ones. */
    private void promptAfter(CompletionStage<Done> step) {
        step.whenComplete((done, failure) -> {
            if (failure != null && endsTheSession(failure)) {
                ended.complete(Done.done());
            } else if (!ended.isDone()) {
                promptAfter(call(own.readLine(PROMPT))
                        .thenCompose(line -> line.map(this::obey).orElseGet(() -> print(""))));
            }
        });
    }

    /** A call is refused when the line has gone, or is flushed when a key such as Control-C cancels it. */
    private static boolean endsTheSession(Throwable failure) {
        Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
        if (cause instanceof RmxException refused) {
            return refused.status() != Status.FLUSHING;
        }
        LoggerFactory.getLogger(Monitor.class).error("the monitor failed", failure);
        return true;
    }

    private CompletionStage<Done> obey(ByteString line) {
        Matcher parts = COMMAND.matcher(line.decodeString(StandardCharsets.ISO_8859_1));
        if (!parts.matches()) {
            return DONE;
        }
        Verb verb = verbs.get(parts.group(1).toLowerCase(Locale.ROOT));
        if (verb == null) {
            String word = CONTROL.matcher(Bytes.of(parts.group(1)).utf8String())
                    .replaceAll(control ->
                            Matcher.quoteReplacement(spell(control.group().charAt(0))));
            return print("unknown command \"" + word + "\"; type help");
        }
        return verb.action().apply(Bytes.of(parts.group(2)));
    }

    private static String spell(char control) {
        return control < 0x80 ? "^" + (char) (control ^ 0x40) : "?";
    }

    private CompletionStage<Done> help() {
        List<String> lines = new ArrayList<>();
        verbs.values().forEach(verb -> lines.add("  %-10s  %s".formatted(verb.usage(), verb.help())));
        lines.add("Keys:");
        session.settings().keys().forEach(keys -> lines.add("  " + keys));
        lines.add(
                session.everyone() == null
                        ? "  Control-] hangs up"
                        : "  Control-] is telnet's own: quit there hangs up");
        return print(String.join("\n", lines));
    }

    private CompletionStage<Done> quit() {
        ended.complete(Done.done());
        return DONE;
    }

    private CompletionStage<Done> toggleClock() {
        if (clock != null) {
            return stopClock();
        }
        return call(createTask(job, "clock")).thenApply(started -> {
            clock = started;
            tick(started, 1);
            return Done.done();
        });
    }

    /** It ends when the task is deleted, which fails the sleep. */
    private void tick(Task sleeper, long second) {
        rmx.ask(sleeper.sleep(Duration.ofSeconds(1))).thenRun(() -> {
            background.print(Bytes.of("clock: tick " + second + "\n"));
            tick(sleeper, second + 1);
        });
    }

    private CompletionStage<Done> stopClock() {
        Task running = clock;
        clock = null;
        return running == null ? DONE : rmx.ask(running.delete());
    }

    /** A server's client sees its own objects, not every other client's. A Handler's belong to the root job. */
    private CompletionStage<Done> objects() {
        boolean atConsole = session.everyone() == null;
        List<Token> inRootJob = !atConsole && terminal instanceof Handler handler
                ? List.of(handler, handler.input().orElseThrow(), handler.output())
                : List.of();
        List<CompletableFuture<ObjectState>> more = inRootJob.stream()
                .map(token -> rmx.ask(token.inspect()).toCompletableFuture())
                .toList();
        return CompletableFuture.allOf(more.toArray(CompletableFuture<?>[]::new))
                .thenCompose(inspected -> rmx.ask((atConsole ? rmx.rootJob() : job).snapshot()))
                .thenCompose(snapshot -> {
                    Stream<String> objects = Stream.concat(
                                    snapshot.objects().stream(), more.stream().map(CompletableFuture::join))
                            .map(ObjectState::toString);
                    return print(String.join(
                            "\n",
                            Stream.concat(objects, snapshot.waits().stream()).toList()));
                });
    }

    private CompletionStage<Done> wall(ByteString text, Set<BackgroundPrinter> everyone) {
        // What one client types must not steer another's terminal.
        ByteString line =
                ByteString.fromString(CONTROL.matcher(text.utf8String()).replaceAll("?") + "\n");
        everyone.stream().filter(other -> other != background).forEach(other -> other.print(line));
        return call(own.print(line));
    }

    private CompletionStage<Done> print(String line) {
        return print(ByteString.fromString(line));
    }

    private CompletionStage<Done> print(ByteString line) {
        return call(own.print(line.concat(NEWLINE)));
    }

    private <R> CompletionStage<R> call(Call<R> call) {
        return rmx.ask(task.perform(call));
    }
}
