package dev.rmx.lab.internal.scenario;

import static java.util.Objects.requireNonNull;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.devices.internal.screen.Screen;
import dev.rmx.lab.internal.sim.Stage;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.event.Observer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** A run's output, notes and warnings, and how much of each has been checked. */
public final class Transcript implements Observer {
    private static final class Output {
        final Bytes bytes = new Bytes();
        int checked;
    }

    private final Stage stage;
    private final Run.Narrator narrator;
    private final Budget budget;
    private final Map<String, Output> outputs = new TreeMap<>();
    private final Map<String, Supplier<Screen>> screens = new HashMap<>();
    private final List<ByteString> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private int notesChecked;

    Transcript(Stage stage, Run.Narrator narrator, Budget budget) {
        this.stage = stage;
        this.narrator = narrator;
        this.budget = budget;
    }

    @Override
    public void on(Event event) {
        if (event instanceof Event.Sent sent) {
            synchronized (this) {
                budget.add(sent.bytes().size());
                output(sent.source().name()).bytes.add(sent.bytes());
            }
        } else if (event instanceof Event.Warned warned) {
            synchronized (this) {
                warnings.add(warned.source().describe() + " " + warned.text());
            }
        }
    }

    private Output output(String terminal) {
        stage.touch("output " + terminal);
        return outputs.computeIfAbsent(terminal, unused -> new Output());
    }

    public synchronized ByteString takeOutput(String terminal) {
        Output output = output(terminal);
        ByteString fresh = output.bytes.slice(output.checked, output.bytes.size());
        output.checked = output.bytes.size();
        return fresh;
    }

    public synchronized void modelScreen(String terminal, Supplier<Screen> model) {
        screens.put(terminal, model);
    }

    /** The display, after all that the terminal has shown. */
    public synchronized Screen screen(String terminal) {
        Screen screen = requireNonNull(screens.get(terminal)).get();
        screen.accept(output(terminal).bytes.copy());
        return screen;
    }

    public synchronized void note(ByteString text) {
        budget.spend(text.size());
        stage.touch("notes");
        notes.add(text);
        narrator.note(text);
    }

    public synchronized ByteString takeNotes() {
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

    public synchronized List<String> takeWarnings() {
        List<String> fresh = List.copyOf(warnings);
        warnings.clear();
        return fresh;
    }

    /** Its share of the run's outcome. */
    synchronized List<String> describe() {
        List<String> parts = new ArrayList<>();
        outputs.forEach((terminal, output) -> {
            if (!output.bytes.isEmpty()) {
                parts.add("output " + terminal + " " + Verdict.brief(output.bytes.copy()));
            }
        });
        if (!notes.isEmpty()) {
            parts.add("notes " + Verdict.brief(joined(notes)));
        }
        return parts;
    }
}
