package dev.rmx.lab.internal.trace;

import dev.rmx.lab.internal.scenario.variable.AccessLog;
import dev.rmx.lab.internal.scenario.variable.Variable;
import dev.rmx.lab.internal.trace.Timeline.Bar;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows who waits, who holds, what objects contain and what terminals show, for a {@link Timeline}. */
final class Bars {
    private record Transfer(Token terminal, long id) {}

    private final Timeline timeline;
    private final Map<Request, Bar> waits = new IdentityHashMap<>();
    private final Map<Object, Bar> others = new HashMap<>();
    private final Map<Token, Integer> messages = new HashMap<>();
    private final Set<Token> byPriority = new HashSet<>();

    Bars(Timeline timeline) {
        this.timeline = timeline;
    }

    void on(Event event) {
        Token source = event.source();
        if (event instanceof Event.Created created) {
            if (created.state().fact("queue").equals("priority")) {
                byPriority.add(source);
            }
            if (source instanceof Semaphore) {
                level(source, Integer.parseInt(created.state().fact("units")), "unit");
            } else if (source instanceof Variable) {
                value(source.name(), created.state().fact("value"));
            }
        } else if (event instanceof Event.Queued queued) {
            waits.put(queued.request(), open(queued.request().caller(), source, "", false));
            rank(queued.request(), source, queued.priority());
        } else if (event instanceof Event.Moved moved) {
            rank(moved.request(), source, moved.priority());
        } else if (event instanceof Event.Answered answered) {
            close(waits.remove(answered.request()));
            if (answered.value() instanceof AccessLog log) {
                log.entries().stream()
                        .filter(AccessLog.Entry::changes)
                        .forEach(entry -> value(entry.variable(), String.valueOf(entry.after())));
            }
        } else if (event instanceof Event.Entered entered) {
            others.put(source, open(entered.holder(), source, "", true));
        } else if (event instanceof Event.Locked locked) {
            close(others.put(source, open(locked.by(), source, "", true)));
        } else if (event instanceof Event.Exited || event instanceof Event.Unlocked) {
            close(others.remove(source));
        } else if (event instanceof Event.IoQueued io) {
            others.put(new Transfer(source, io.id()), open(io.by(), source, io.what(), false));
        } else if (event instanceof Event.IoDone io) {
            close(others.remove(new Transfer(source, io.id())));
        } else if (event instanceof Event.UnitsMoved moved) {
            level(source, moved.balance(), "unit");
        } else if (event instanceof Event.MessageSent || event instanceof Event.MessageTaken) {
            level(source, messages.merge(source, event instanceof Event.MessageSent ? 1 : -1, Integer::sum), "message");
        } else if (event instanceof Event.Sent sent) {
            timeline.outputs.add(new Timeline.Output(timeline.lastRow(), source.name(), sent.bytes()));
        }
    }

    private Bar open(Caller who, Token object, String what, boolean holds) {
        Bar bar = new Bar(Recorder.lane(who.name()), object.name(), what, holds, timeline.lastRow());
        timeline.bars.add(bar);
        return bar;
    }

    private void rank(Request request, Token object, int priority) {
        Bar bar = waits.get(request);
        if (bar != null && byPriority.contains(object)) {
            bar.ranks.put(timeline.lastRow(), priority);
        }
    }

    private void close(@Nullable Bar bar) {
        if (bar != null) {
            bar.to = timeline.lastRow();
        }
    }

    private void value(String variable, String value) {
        timeline.levels.add(new Timeline.Level(timeline.lastRow(), variable, "= " + value));
    }

    private void level(Token object, int count, String noun) {
        timeline.levels.add(
                new Timeline.Level(timeline.lastRow(), object.name(), count + " " + noun + (count == 1 ? "" : "s")));
    }
}
