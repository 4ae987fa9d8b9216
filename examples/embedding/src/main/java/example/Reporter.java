package example;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.tsc.TscConnection;
import java.util.List;

/** An ordinary actor that prints one line in two parts, on a terminal that it shares with others. */
public final class Reporter {
    private Reporter() {}

    public static Behavior<Answer<?>> create(TscConnection line, String name) {
        return making(List.of(line.lock(), line.print(name + ": "), line.print("all is well\n"), line.unlock()));
    }

    /** Makes each call when the one before it has been answered. */
    static Behavior<Answer<?>> making(List<Call<?>> calls) {
        return Behaviors.setup(context -> {
            if (calls.isEmpty()) {
                return Behaviors.stopped();
            }
            calls.get(0).tell(Caller.of(context.getSelf()));
            return Behaviors.receiveMessage(answer -> {
                if (!answer.isOk()) {
                    throw answer.failure();
                }
                return making(calls.subList(1, calls.size()));
            });
        });
    }
}
