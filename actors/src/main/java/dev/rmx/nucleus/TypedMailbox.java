package dev.rmx.nucleus;

import static java.util.Objects.requireNonNull;

import akka.Done;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/**
 * A view of a mailbox that carries the program's own objects, by reference. Views of one mailbox share its one queue. A
 * receive that finds an object of another class at the head gives {@code E$TYPE}, and leaves it there for a view that
 * can take it, such as {@code mailbox.of(Object.class)}.
 */
public final class TypedMailbox<T> {
    private final Mailbox mailbox;
    private final Class<T> type;

    @SuppressWarnings("unchecked")
    TypedMailbox(Mailbox mailbox, Class<T> type) {
        this.mailbox = mailbox;
        this.type = (Class<T>)
                MethodType.methodType(requireNonNull(type, "type")).wrap().returnType();
    }

    /** The mailbox itself, to catalogue, inspect or delete. */
    public Mailbox mailbox() {
        return mailbox;
    }

    public Class<T> type() {
        return type;
    }

    /** {@code E$MEM} if the mailbox is full. */
    public Call<Done> send(T object) {
        return new Send(mailbox, checked(object), null);
    }

    /** Waits for room, behind earlier senders. If that ends in {@code E$TIME} or is withdrawn, nothing was sent. */
    public Call<Done> send(T object, TimeLimit limit) {
        return new Send(mailbox, checked(object), requireNonNull(limit, "limit"));
    }

    /** The object is the caller's once its code has seen the answer. If the caller leaves sooner, it goes back. */
    public Call<T> receive(TimeLimit limit) {
        return new Receive<>(mailbox, type, limit);
    }

    /** See {@link Mailbox#close}. */
    public Call<Done> close() {
        return mailbox.close();
    }

    private T checked(T object) {
        if (!type.isInstance(requireNonNull(object, "object"))) {
            throw new RmxException(
                    Status.TYPE, "send an object of class " + object.getClass().getSimpleName() + " to " + this);
        }
        return object;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TypedMailbox<?> that && mailbox.equals(that.mailbox) && type == that.type;
    }

    @Override
    public int hashCode() {
        return mailbox.hashCode() + type.getName().hashCode();
    }

    @Override
    public String toString() {
        return mailbox.describe() + " of " + type.getSimpleName();
    }

    /** @param limit null if it does not wait for room */
    public record Send(
            Mailbox target, Object object, @Nullable TimeLimit limit) implements Call<Done> {
        public Send {
            requireNonNull(target, "target");
            requireNonNull(object, "object");
        }
    }

    public record Receive<T>(Mailbox target, Class<T> type, TimeLimit limit) implements Call<T> {
        public Receive {
            requireNonNull(target, "target");
            requireNonNull(type, "type");
            requireNonNull(limit, "limit");
        }
    }
}
