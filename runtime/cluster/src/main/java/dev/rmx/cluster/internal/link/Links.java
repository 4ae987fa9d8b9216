package dev.rmx.cluster.internal.link;

import akka.actor.ActorPath;
import akka.actor.ActorPaths;
import akka.actor.ActorRefProvider;
import akka.actor.Address;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Adapter;
import dev.rmx.cluster.internal.wire.Addresses;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.internal.base.DirectRef;
import dev.rmx.nucleus.internal.base.Refs;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One member's references to actors on the others. What such a reference is told goes to the link for its member. */
public final class Links implements Addresses {
    private static final int MOST_REMEMBERED = 8192;

    private final Address self;
    private final ActorRefProvider provider;
    private final Function<Address, ActorRef<Command>> links;

    // Printing and parsing paths would cost more than the rest of a call.
    private final Map<ActorRef<?>, String> written = new ConcurrentHashMap<>();
    private final Map<String, ActorRef<Command>> parsed = new ConcurrentHashMap<>();

    /** @param links gives the link for a member's address, and is called on any thread */
    public Links(ActorSystem<?> system, Address self, Function<Address, ActorRef<Command>> links) {
        this.self = self;
        this.provider = Refs.provider(system.classicSystem());
        this.links = links;
    }

    public ActorRef<Command> to(Address member) {
        return links.apply(member);
    }

    @Override
    public String write(ActorRef<?> actor) {
        String text = written.get(actor);
        if (text == null) {
            text = actor.path().toSerializationFormatWithAddress(self);
            remember(written, actor, text);
        }
        return text;
    }

    private static <K, V> void remember(Map<K, V> memory, K key, V value) {
        if (memory.size() >= MOST_REMEMBERED) {
            memory.clear();
        }
        memory.put(key, value);
    }

    @Override
    public ActorRef<Command> read(String text) {
        ActorRef<Command> known = parsed.get(text);
        if (known != null) {
            return known;
        }
        ActorPath path = ActorPaths.fromString(text);
        ActorRef<Command> actor = Adapter.toTyped(path.address().equals(self) ? local(path) : new Remote(path));

        if (!Refs.hasStopped(actor)) {
            remember(parsed, text, actor);
        }
        return actor;
    }

    /** The actor that has the same path on another member as this one has here, whichever incarnation it is. */
    public ActorRef<Command> counterpart(ActorRef<?> local, Address member) {
        return read(local.path().toStringWithAddress(member));
    }

    private akka.actor.ActorRef local(ActorPath path) {
        return provider.resolveActorRef(provider.rootPath().address()
                + path.toSerializationFormat().substring(self.toString().length()));
    }

    /** It equals Akka's own reference to the same actor, since it has the same path. */
    @SuppressWarnings("serial")
    private final class Remote extends DirectRef {
        private volatile akka.actor.@Nullable ActorRef link;

        Remote(ActorPath path) {
            super(Links.this.provider, path);
        }

        /** The request goes as it is, with this as its sender, so that the dead letters answer it if the link has stopped. */
        @Override
        protected void receive(Object message, akka.actor.@Nullable ActorRef sender) {
            akka.actor.ActorRef known = link;
            if (known == null) {
                known = Adapter.toClassic(to(path().address()));
                link = known;
            }
            if (message instanceof Request) {
                known.tell(message, this);
            }
        }
    }
}
