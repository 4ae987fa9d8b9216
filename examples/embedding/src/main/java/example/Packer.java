package example;

import akka.actor.typed.Behavior;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.TypedMailbox;
import java.util.function.Consumer;

/** Takes orders one by one. If it is restarted, its wait ends, and an order that it has not seen goes back. */
public final class Packer {
    private Packer() {}

    public static Behavior<Answer<?>> create(TypedMailbox<Orders.Order> orders, Consumer<Orders.Order> pack) {
        Behavior<Answer<?>> packing = Caller.scoped(answer -> answer, caller -> {
            orders.receive(TimeLimit.FOREVER).tell(caller);
            return Behaviors.receiveMessage(answer -> {
                if (!answer.isOk()) {
                    return Behaviors.stopped();
                }
                orders.receive(TimeLimit.FOREVER).tell(caller);
                pack.accept(answer.get(Orders.Order.class));
                return Behaviors.same();
            });
        });
        return Behaviors.supervise(packing).onFailure(SupervisorStrategy.restart());
    }
}
