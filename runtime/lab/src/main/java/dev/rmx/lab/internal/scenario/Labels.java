package dev.rmx.lab.internal.scenario;

import dev.rmx.lab.internal.sim.Stage;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Mailbox;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The latest call under each label of a run. */
public final class Labels {
    /** One labelled call, with its result once it has one. */
    public final class LabelledCall {
        private final String label;
        private final List<Mailbox> awaiting = new ArrayList<>(0);
        private @Nullable Result result;

        private LabelledCall(String label) {
            this.label = label;
        }

        public @Nullable Result result() {
            synchronized (Labels.this) {
                touch(label);
                return result;
            }
        }

        /** Asks for the mailbox to be deleted when the result comes; false if it has come. */
        public boolean deleteOnResult(Mailbox mailbox) {
            synchronized (Labels.this) {
                return result() == null && awaiting.add(mailbox);
            }
        }

        void finish(Result value) {
            synchronized (Labels.this) {
                touch(label);
                result = value;
            }
            awaiting.forEach(mailbox -> mailbox.delete().post(script));
            narrator.result(label, value);
            onChange.accept(label);
        }
    }

    private final Stage stage;
    private final Caller script;
    private final Run.Narrator narrator;
    private final Consumer<String> onChange;
    private final Map<String, LabelledCall> latest = new TreeMap<>();

    Labels(Stage stage, Caller script, Run.Narrator narrator, Consumer<String> onChange) {
        this.stage = stage;
        this.script = script;
        this.narrator = narrator;
        this.onChange = onChange;
    }

    LabelledCall begin(String label) {
        LabelledCall call = new LabelledCall(label);
        synchronized (this) {
            touch(label);
            latest.put(label, call);
        }
        onChange.accept(label);
        return call;
    }

    synchronized @Nullable LabelledCall latest(String label) {
        touch(label);
        return latest.get(label);
    }

    private void touch(String label) {
        stage.touch("label " + label);
    }

    /** Its share of the run's outcome. */
    synchronized List<String> describe() {
        return latest.values().stream()
                .map(call -> call.label + " " + (call.result == null ? "pending" : call.result))
                .toList();
    }
}
