package dev.rmx.lab.internal.scenario;

import akka.util.ByteString;
import dev.rmx.devices.Device;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.lab.internal.scenario.source.Limits;
import dev.rmx.lab.internal.scenario.source.SourceLine;
import dev.rmx.lab.internal.scenario.source.StatementFailure;
import dev.rmx.lab.internal.sim.Stage;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.event.Observer;
import dev.rmx.nucleus.internal.job.RootJob;
import dev.rmx.nucleus.internal.object.Kernel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What one run of a scenario has named, seen and decided. It is the experimenter's notebook and takes no part in the
 * order of events. Tasks on real threads write in it at once, so it is synchronized.
 */
public final class Run implements Observer {
    /** The result of one labelled call. */
    public final class Slot {
        private final List<Mailbox> sleepers = new ArrayList<>(0);
        private final String resource;
        private @Nullable Result result;

        private Slot(String label) {
            resource = "label " + label;
        }

        public @Nullable Result result() {
            synchronized (Run.this) {
                stage.touch(resource);
                return result;
            }
        }

        /** Asks for the mailbox to be deleted when the result comes; false if it has come. */
        boolean wake(Mailbox mailbox) {
            synchronized (Run.this) {
                return result() == null && sleepers.add(mailbox);
            }
        }

        void fill(String label, Result value) {
            synchronized (Run.this) {
                stage.touch(resource);
                result = value;
                sleepers.forEach(mailbox -> mailbox.delete().post(script));
            }
            narrator.result(label, value);
        }
    }

    /** Hears what the scenario itself does. */
    public interface Narrator {
        Narrator SILENT = new Narrator() {};

        default void statement(SourceLine line) {}

        default void note(ByteString text) {}

        default void result(String label, Result result) {}
    }

    private enum Fate {
        STARTED,
        DONE,
        DELETED
    }

    /** Text that grows, and how much of it has been checked. */
    private static final class Log {
        final Bytes bytes = new Bytes();
        int checked;

        ByteString takeNew() {
            ByteString fresh = bytes.slice(checked, bytes.size());
            checked = bytes.size();
            return fresh;
        }
    }

    private final Stage stage;
    private final Narrator narrator;
    private final Job root;
    private final Caller script;
    private final Map<String, Token> tokens = new HashMap<>();
    private final Map<Token, String> names = new HashMap<>();
    private final Map<String, Slot> slots = new TreeMap<>();
    private final Map<String, DeclaredTask> tasks = new HashMap<>();
    private final Map<String, Fate> fates = new LinkedHashMap<>();
    private final Map<String, Log> outputs = new TreeMap<>();
    private final List<ByteString> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private int notesChecked;
    private long statements;
    private long bytes;
    private Verdict.@Nullable Failure failure;

    Run(Stage stage, Narrator narrator) {
        this.stage = stage;
        this.narrator = narrator;
        Kernel kernel = stage.kernel();
        Observer others = kernel.observer();
        Kernel observed = kernel.observedBy(event -> {
            on(event);
            if (others != null) {
                others.on(event);
            }
        });
        root = RootJob.start(observed, behavior -> stage.spawn(behavior, "root", Kernel.PROPS));
        script = Caller.of(root.ref()).named("script");
        bind(Scope.ROOT, root);
    }

    @Override
    public void on(Event event) {
        if (event instanceof Event.Sent sent) {
            synchronized (this) {
                bytes += sent.bytes().size();
                output(sent.source().name()).bytes.add(sent.bytes());
            }
        } else if (event instanceof Event.Warned warned) {
            synchronized (this) {
                warnings.add(warned.source().describe() + " " + warned.text());
            }
        }
    }

    public Job root() {
        return root;
    }

    Caller script() {
        return script;
    }

    Narrator narrator() {
        return narrator;
    }

    /** The far end for a terminal of this name. */
    public Device device(String terminal) {
        return stage.device(terminal);
    }

    synchronized void bind(String name, Token token) {
        tokens.put(name, token);
        names.put(token, name);
    }

    synchronized @Nullable Token token(String name) {
        return tokens.get(name);
    }

    synchronized @Nullable String nameOf(Token token) {
        return names.get(token);
    }

    /** Declares that a task reads or changes something shared outside the actors. */
    public void touch(Object resource) {
        stage.touch(resource);
    }

    synchronized Slot open(String label) {
        stage.touch("label " + label);
        Slot slot = new Slot(label);
        slots.put(label, slot);
        return slot;
    }

    synchronized Slot slot(String label) {
        stage.touch("label " + label);
        Slot slot = slots.get(label);
        if (slot == null) {
            throw new StatementFailure("the call labelled " + label + " has not been made");
        }
        return slot;
    }

    synchronized void declare(DeclaredTask task) {
        tasks.put(task.name(), task);
    }

    synchronized void started(String task) {
        fates.putIfAbsent(task, Fate.STARTED);
    }

    synchronized void ended(String task, boolean done) {
        stage.touch("task " + task);
        fates.put(task, done ? Fate.DONE : Fate.DELETED);
    }

    synchronized @Nullable DeclaredTask takeIfDone(String task) {
        stage.touch("task " + task);
        return fates.remove(task, Fate.DONE) ? tasks.get(task) : null;
    }

    /** What became of an object that no longer answers. */
    synchronized String fate(String name) {
        return fates.get(name) == Fate.DONE ? "done" : "deleted";
    }

    synchronized List<String> unfinishedTasks() {
        List<String> unfinished = new ArrayList<>();
        fates.forEach((task, fate) -> {
            if (fate == Fate.STARTED) {
                unfinished.add(task);
            }
        });
        return unfinished;
    }

    private Log output(String terminal) {
        Log log = outputs.computeIfAbsent(terminal, unused -> new Log());
        stage.touch("output " + terminal);
        return log;
    }

    synchronized ByteString takeOutput(String terminal) {
        return output(terminal).takeNew();
    }

    synchronized ByteString allOutput(String terminal) {
        return output(terminal).bytes.copy();
    }

    synchronized void note(ByteString text) {
        spend(text.size());
        stage.touch("notes");
        notes.add(text);
        narrator.note(text);
    }

    synchronized ByteString takeNotes() {
        stage.touch("notes");
        ByteString fresh = joined(notes.subList(notesChecked, notes.size()));
        notesChecked = notes.size();
        return fresh;
    }

    private static ByteString joined(List<ByteString> texts) {
        Bytes all = new Bytes();
        for (int i = 0; i < texts.size(); i++) {
            all.add(i == 0 ? "" : " ");
            all.add(texts.get(i));
        }
        return all.copy();
    }

    synchronized List<String> takeWarnings() {
        List<String> fresh = List.copyOf(warnings);
        warnings.clear();
        return fresh;
    }

    /** Counts one statement against the limits. */
    synchronized void count() {
        if (++statements > Limits.STATEMENTS) {
            throw new StatementFailure("possible livelock: still running after the limit of 2,000,000 statements");
        }
        spend(0);
    }

    /** Counts text against the limits. */
    public synchronized void spend(int size) {
        bytes += size;
        if (bytes > Limits.TOTAL_BYTES) {
            throw new StatementFailure("the run has moved more than the limit of 128 MiB of text");
        }
    }

    /** Only the first failure is kept. */
    synchronized void fail(SourceLine line, String problem) {
        if (failure == null) {
            failure = new Verdict.Failure(line.file() + ":" + line.number(), problem);
        }
    }

    synchronized boolean hasFailed() {
        return failure != null;
    }

    synchronized Verdict verdict() {
        List<String> outcome = new ArrayList<>();
        outputs.forEach((terminal, log) -> {
            if (!log.bytes.isEmpty()) {
                outcome.add("output " + terminal + " " + Verdict.brief(log.bytes.copy()));
            }
        });
        if (!notes.isEmpty()) {
            outcome.add("notes " + Verdict.brief(joined(notes)));
        }
        slots.forEach((label, slot) -> outcome.add(label + " " + (slot.result == null ? "pending" : slot.result)));
        return new Verdict(failure, String.join("; ", outcome), List.copyOf(warnings));
    }
}
