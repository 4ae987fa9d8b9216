package dev.rmx.lab.internal.trace;

import akka.actor.WrappedMessage;
import akka.actor.typed.internal.AdaptWithRegisteredMessageAdapter;
import dev.rmx.devices.internal.LineCommand;
import dev.rmx.lab.internal.sim.Throwables;
import dev.rmx.lab.internal.sim.VirtualScheduler;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.internal.object.Notice;

/** Names the messages that a simulation delivers. */
public final class Letters {
    private static final int SHOWN = 120;

    private Letters() {}

    /** The type of a message in one word, which saved schedules hold. */
    public static String kind(Object letter) {
        Object message = unwrap(letter);
        if (message instanceof Request request) {
            return simpleName(request.call());
        } else if (message instanceof Answer<?> answer) {
            return answer.status().toString();
        } else if (message instanceof Enum<?> constant) {
            return constant.name();
        } else if (message instanceof Notice || message instanceof LineCommand) {
            // How the runtime's own actors word their notices may change without changing any schedule.
            return "notice";
        }
        return message instanceof Runnable ? "callback" : simpleName(message);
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
            return simpleName(message);
        } else if (message instanceof Runnable) {
            return "callback";
        }
        String text = Throwables.stable(String.valueOf(message))
                .replace(message.getClass().getName(), simpleName(message));
        return text.length() > SHOWN ? text.substring(0, SHOWN) + "..." : text;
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

    private static String simpleName(Object message) {
        Class<?> type = message.getClass();
        return type.isSynthetic() || type.isAnonymousClass() ? "function" : type.getSimpleName();
    }
}
