package dev.rmx.lab;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.nucleus.internal.event.Event;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/** What tells one schedule of an experiment from another: its terminals' output and its notes. */
final class Results {
    final List<String> notes = new ArrayList<>();

    private final Map<String, Bytes> outputs = new TreeMap<>();

    void on(Event event) {
        if (event instanceof Event.Sent sent) {
            outputs.computeIfAbsent(sent.source().name(), unused -> new Bytes()).add(sent.bytes());
        }
    }

    String output(String terminal) {
        return outputs.getOrDefault(terminal, new Bytes()).copy().utf8String();
    }

    String outcome() {
        StringJoiner outcome = new StringJoiner("; ");
        outputs.forEach((terminal, bytes) -> outcome.add("output " + terminal + " " + Verdict.brief(bytes.copy())));
        if (!notes.isEmpty()) {
            outcome.add("notes " + Verdict.brief(ByteString.fromString(String.join(" ", notes))));
        }
        return outcome.toString();
    }
}
