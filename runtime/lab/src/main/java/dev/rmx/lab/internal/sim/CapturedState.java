package dev.rmx.lab.internal.sim;

import akka.actor.ActorRefFactory;
import akka.actor.Deploy;
import akka.actor.typed.TypedActorContext;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Token;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A safeguard for the commonest way in which tests share memory: a list, counter or future that several actors were
 * made with. It finds the mutable objects that an actor's {@code Props} lead to, and compares them before and after
 * each of its steps. Two steps that change the same one conflict. A step that only reads one cannot be seen.
 */
final class CapturedState {
    private static final int MOST_OBJECTS = 200;
    private static final int MOST_ELEMENTS = 64;

    /** What a class's objects are to this search. */
    private enum Sort {
        OPAQUE,
        /** Akka's and Scala's wrappers around the program's code, and the program's own immutable objects. */
        PATH,
        MUTABLE
    }

    private static final List<Class<?>> NEVER_STATE = List.of(
            akka.actor.ActorRef.class,
            ActorRefFactory.class,
            akka.actor.typed.ActorRef.class,
            TypedActorContext.class,
            Deploy.class,
            com.typesafe.config.Config.class,
            org.slf4j.Logger.class,
            Token.class,
            Caller.class,
            SimStage.class,
            SimMachine.class,
            Thread.class,
            Enum.class);

    private static final ClassValue<Sort> SORTS = new ClassValue<>() {
        @Override
        protected Sort computeValue(Class<?> type) {
            String name = type.getName();
            if (type.isArray()) {
                return Sort.MUTABLE;
            } else if (NEVER_STATE.stream().anyMatch(never -> never.isAssignableFrom(type))
                    || name.matches(
                            "dev\\.rmx\\.(lab\\.(Lab|Inbox|Probe)|(nucleus|embed)\\.internal\\..*|embed\\.Rmx)")) {
                return Sort.OPAQUE;
            } else if (name.startsWith("java.")) {
                return name.startsWith("java.util.") || type == StringBuilder.class ? Sort.MUTABLE : Sort.OPAQUE;
            }
            return name.startsWith("akka.") || name.startsWith("scala.") || type.isRecord() || type.isHidden()
                    ? Sort.PATH
                    : Sort.MUTABLE;
        }
    };

    /** Numbered in order of discovery, which two runs that begin alike share. */
    private final Map<Object, Long> resources = new IdentityHashMap<>();

    private final Map<Node, List<Object>> captured = new IdentityHashMap<>();
    private List<Object> watched = List.of();
    private int[] before = {};

    void spawned(Node actor) {
        List<Object> mutable = new ArrayList<>();
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Queue<Object> next = new ArrayDeque<>(List.of(actor.cell().props()));
        while (!next.isEmpty() && seen.size() < MOST_OBJECTS) {
            Object each = next.remove();
            if (SORTS.get(each.getClass()) == Sort.MUTABLE) {
                mutable.add(each);
                resources.putIfAbsent(each, Footprint.partOf(actor, mutable.size()));
            }
            forEachPart(each, false, part -> {
                if (part != null && SORTS.get(part.getClass()) != Sort.OPAQUE && seen.add(part)) {
                    next.add(part);
                }
            });
        }
        captured.put(actor, mutable);
    }

    void begin(Node actor) {
        watched = captured.getOrDefault(actor, List.of());
        before = watched.stream().mapToInt(CapturedState::digest).toArray();
    }

    void end(Footprint footprint) {
        for (int i = 0; i < before.length; i++) {
            Object state = watched.get(i);
            if (before[i] != digest(state)) {
                footprint.write(resources.getOrDefault(state, 0L));
                // Whoever completes it second changes nothing.
                if (state instanceof CompletableFuture
                        || state instanceof AtomicBoolean
                        || state instanceof AtomicReference) {
                    footprint.makeGlobal();
                }
            }
        }
    }

    private static int digest(Object state) {
        int[] digest = {0};
        forEachPart(state, true, part -> {
            boolean isValue = part instanceof String
                    || part instanceof Boolean
                    || part instanceof Character
                    || (part instanceof Number && SORTS.get(part.getClass()) == Sort.OPAQUE);
            digest[0] = 31 * digest[0] + (part != null && isValue ? part.hashCode() : System.identityHashCode(part));
        });
        return digest[0];
    }

    /** @param onlyChangeable whether to leave out final fields */
    private static void forEachPart(Object owner, boolean onlyChangeable, Consumer<@Nullable Object> action) {
        if (owner.getClass().isArray()) {
            for (int i = 0; i < Math.min(MOST_ELEMENTS, Array.getLength(owner)); i++) {
                action.accept(Array.get(owner, i));
            }
        } else if (owner.getClass().getClassLoader() == null) {
            forEachJdkPart(owner, action);
        } else {
            for (Field field : ObjectFields.of(owner)) {
                if (!onlyChangeable || !Modifier.isFinal(field.getModifiers())) {
                    action.accept(ObjectFields.read(field, owner));
                }
            }
        }
    }

    private static void forEachJdkPart(Object owner, Consumer<@Nullable Object> action) {
        if (owner instanceof Collection<?> elements) {
            Object[] all = elements.size() <= MOST_ELEMENTS ? elements.toArray() : new Object[0];
            action.accept(elements.size());
            forEachPart(all, false, action);
        } else if (owner instanceof Map<?, ?> map) {
            forEachJdkPart(map.keySet(), action);
            forEachJdkPart(map.values(), action);
        } else if (owner instanceof AtomicReference<?> reference) {
            action.accept(reference.get());
        } else if (owner instanceof CompletableFuture<?> future) {
            action.accept(future.isDone());
        } else if (owner instanceof Number || owner instanceof AtomicBoolean || owner instanceof StringBuilder) {
            action.accept(owner.toString());
        }
    }
}
