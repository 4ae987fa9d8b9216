package example.lease;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import example.lease.LockService.Lease;
import java.time.Duration;
import java.util.function.Supplier;

/** Makes one deposit under the lock, and stops. If the account refuses it, it starts again. */
public final class Teller {
    private final ActorContext<Object> context;
    private final ActorRef<LockService.Command> locks;
    private final ActorRef<Account.Command> account;
    private final int deposit;
    private final Supplier<Duration> checkingTime;

    private Teller(
            ActorContext<Object> context,
            ActorRef<LockService.Command> locks,
            ActorRef<Account.Command> account,
            int deposit,
            Supplier<Duration> checkingTime) {
        this.context = context;
        this.locks = locks;
        this.account = account;
        this.deposit = deposit;
        this.checkingTime = checkingTime;
    }

    /** @param checkingTime how long it spends between its read and its write */
    public static Behavior<Void> create(
            ActorRef<LockService.Command> locks,
            ActorRef<Account.Command> account,
            int deposit,
            Supplier<Duration> checkingTime) {
        return Behaviors.<Object>setup(
                        context -> new Teller(context, locks, account, deposit, checkingTime).acquiring())
                .narrow();
    }

    private Behavior<Object> acquiring() {
        locks.tell(new LockService.Acquire(context.getSelf().narrow()));
        return Behaviors.receive(Object.class)
                .onMessage(Lease.class, this::holding)
                .build();
    }

    private Behavior<Object> holding(Lease lease) {
        ActorRef<Account.Reply> self = context.getSelf().narrow();
        account.tell(new Account.Read(lease, self));
        return Behaviors.receive(Object.class)
                .onMessage(Account.Balance.class, balance -> {
                    context.scheduleOnce(
                            checkingTime.get(), account, new Account.Write(lease, balance.amount() + deposit, self));
                    return Behaviors.same();
                })
                .onMessage(Account.Written.class, written -> {
                    locks.tell(new LockService.Release(lease));
                    return Behaviors.stopped();
                })
                .onMessage(Account.Refused.class, refused -> acquiring())
                .build();
    }
}
