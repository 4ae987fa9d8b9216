package dev.rmx.lab.internal.trace;

import akka.actor.WrappedMessage;
import akka.actor.typed.internal.AdaptWithRegisteredMessageAdapter;
import akka.actor.typed.internal.TimerSchedulerImpl;
import dev.rmx.devices.internal.LineCommand;
import dev.rmx.lab.internal.sim.VirtualScheduler;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Request;
import java.util.regex.Pattern;

/** Names the messages that a simulation delivers. */
public final class Letters {
    private static final Pattern STREAMS = Pattern.compile("^system/Materializers/StreamSupervisor-\\d+");

    private Letters() {}

    /** The type of a message in one word, which saved schedules hold. */
    public static String kind(Object letter) {
        Object message = unwrap(letter);
        if (message instanceof Request request) {
            return Values.typeOf(request.call());
        } else if (message instanceof Answer<?> answer) {
            return answer.status().toString();
        } else if (message instanceof Enum<?> constant) {
            return constant.name();
        }
        return message instanceof Runnable ? "callback" : Values.typeOf(message);
    }

    /** An actor's name, the same in every system: Akka numbers a stream's supervisor across the JVM. */
    public static String actor(String name) {
        return name.startsWith("system/") ? STREAMS.matcher(name).replaceFirst("stream") : name;
    }

    /** A plain actor's message with its contents; any other by its type. */
    public static String describe(Object letter) {
        Object message = unwrap(letter);
        if (message instanceof Request request) {
            return verb(request.call());
        } else if (message instanceof Answer<?> answer) {
            return answer.status() + " for " + verb(answer.call());
        } else if (message instanceof Command
                || message instanceof LineCommand
                || message instanceof VirtualScheduler.Timer) {
            return Values.typeOf(message);
        } else if (message instanceof Runnable) {
            return "callback";
        }
        if (message instanceof TimerSchedulerImpl.TimerMsg timer) {
            return "the timer " + Values.show(timer.key());
        }
        return Values.show(message);
    }

    /** Whether it is only the runtime's actors talking among themselves. */
    static boolean isRuntimes(Object letter) {
        Object message = unwrap(letter);
        return message instanceof Command || message instanceof LineCommand;
    }

    private static String verb(Call<?> call) {
        return call.describe().split(" at ", 2)[0];
    }

    private static Object unwrap(Object message) {
        if (message instanceof WrappedMessage wrapped) {
            return unwrap(wrapped.message());
        }
        return message instanceof AdaptWithRegisteredMessageAdapter<?> adapted ? adapted.msg() : message;
    }
}
