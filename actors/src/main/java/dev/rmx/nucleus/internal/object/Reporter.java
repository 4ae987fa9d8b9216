package dev.rmx.nucleus.internal.object;

import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.event.Observer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An object's voice in traces and logs. */
public final class Reporter {
    public static final Logger LOG = LoggerFactory.getLogger("dev.rmx");

    final Token source;
    private final @Nullable Observer observer;

    public Reporter(Token source, @Nullable Observer observer) {
        this.source = source;
        this.observer = observer;
    }

    /** Whether anyone listens; ask before building an event. */
    public boolean observed() {
        return observer != null;
    }

    public void report(Event event) {
        if (observer != null) {
            observer.on(event);
        }
    }

    /** Adds a line to traces. The text is a verb phrase whose subject is this object. */
    public void remark(String text) {
        report(new Event.Remarked(source, text));
    }

    /** Logs a warning; with an observer, that takes it instead, so that a search does not log it a thousand times. */
    public void warn(String text) {
        if (observed()) {
            report(new Event.Warned(source, text));
        } else {
            LOG.warn("{} {}", source.describe(), text);
        }
    }

    void crashed(Throwable failure) {
        if (observed()) {
            report(new Event.Crashed(source, failure));
        } else {
            LOG.error("{} crashed and is deleted", source.describe(), failure);
        }
    }
}
