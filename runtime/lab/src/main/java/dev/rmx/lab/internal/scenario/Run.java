package dev.rmx.lab.internal.scenario;

import static java.util.Objects.requireNonNull;

import akka.util.ByteString;
import dev.rmx.devices.Device;
import dev.rmx.lab.internal.scenario.source.SourceLine;
import dev.rmx.lab.internal.scenario.variable.Memory;
import dev.rmx.lab.internal.sim.Stage;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.internal.event.Observer;
import dev.rmx.nucleus.internal.job.RootJob;
import dev.rmx.nucleus.internal.object.Kernel;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of a scenario: the parts that its script and tasks share, and its verdict. */
public final class Run {
    /** Hears what the scenario itself does. */
    public interface Narrator {
        Narrator SILENT = new Narrator() {};

        default void statement(SourceLine line) {}

        default void note(ByteString text) {}

        /** Something that the running actor does, which is worth a row and is no part of the outcome. */
        default void deed(String text) {}

        default void result(String label, Result result) {}

        /** The run has failed, though its tasks may go on. */
        default void failure(SourceLine line) {}
    }

    private final Stage stage;
    private final Narrator narrator;
    private final Job root;
    private final Caller script;
    private final Budget budget = new Budget();
    private final ObjectTable objects = new ObjectTable();
    private final TaskTable tasks;
    private final Transcript transcript;
    private final Labels labels;
    private final Memory memory;
    private final Properties properties;
    private final Spinners spinners;
    private volatile Verdict.@Nullable Failure failure;

    Run(Stage stage, Narrator narrator) {
        this.stage = stage;
        this.narrator = narrator;
        tasks = new TaskTable(stage);
        transcript = new Transcript(stage, narrator, budget);
        root = startNucleus(stage, transcript);
        script = Caller.of(root.ref()).named("script");
        objects.bind(Scope.ROOT, root);
        properties = new Properties(stage, this::fail);
        memory = new Memory(stage, properties::onVariables);
        labels = new Labels(stage, script, narrator, label -> memory.look(store -> properties.onLabel(label, store)));
        spinners = new Spinners(stage, this::hasFailed);
    }

    private static Job startNucleus(Stage stage, Transcript transcript) {
        Observer others = stage.kernel().observer();
        Kernel observed = stage.kernel().observedBy(event -> {
            transcript.on(event);
            if (others != null) {
                others.on(event);
            }
        });
        return RootJob.start(observed, behavior -> stage.spawn(behavior, "root", Kernel.PROPS));
    }

    public Job root() {
        return root;
    }

    public ObjectTable objects() {
        return objects;
    }

    public TaskTable tasks() {
        return tasks;
    }

    public Transcript transcript() {
        return transcript;
    }

    Stage stage() {
        return stage;
    }

    Caller script() {
        return script;
    }

    Budget budget() {
        return budget;
    }

    Labels labels() {
        return labels;
    }

    Memory memory() {
        return memory;
    }

    Properties properties() {
        return properties;
    }

    Spinners spinners() {
        return spinners;
    }

    /** The far end for a terminal of this name. */
    public Device device(String terminal) {
        return stage.device(terminal);
    }

    /** Declares that a task reads or changes something shared outside the actors. */
    public void touch(Object resource) {
        stage.touch(resource);
    }

    /** Counts text against the limits. */
    public void spend(int size) {
        budget.spend(size);
    }

    /** Only the first failure is kept. */
    synchronized void fail(SourceLine line, String problem) {
        if (failure == null) {
            failure = new Verdict.Failure(line.place(), problem);
            narrator.failure(line);
        }
    }

    boolean hasFailed() {
        return failure != null;
    }

    Verdict verdict() {
        String outcome = Stream.of(transcript.describe(), labels.describe(), List.of(memory.describe()))
                .flatMap(List::stream)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("; "));
        Verdict.Failure first = failure;
        boolean isLivelock = first != null && first.problem().startsWith(Budget.LIVELOCK);
        return new Verdict(
                isLivelock ? withSpinners(requireNonNull(first)) : first, outcome, transcript.takeWarnings());
    }

    private Verdict.Failure withSpinners(Verdict.Failure livelock) {
        String spinning = spinners.spinning().stream()
                .map(spinner -> "\n  " + spinner.describe())
                .collect(Collectors.joining());
        return new Verdict.Failure(livelock.place(), livelock.problem() + spinning);
    }
}
