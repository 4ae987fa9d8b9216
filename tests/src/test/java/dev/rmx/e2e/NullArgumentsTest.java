package dev.rmx.e2e;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import akka.stream.javadsl.Flow;
import akka.util.ByteString;
import com.typesafe.config.ConfigFactory;
import dev.rmx.devices.Device;
import dev.rmx.devices.MemoryDevice;
import dev.rmx.embed.Rmx;
import dev.rmx.handler.Handler;
import dev.rmx.handler.HandlerConfig;
import dev.rmx.lab.Explorer;
import dev.rmx.lab.Lab;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.TaskContext;
import dev.rmx.vms.Read;
import dev.rmx.vms.Ticket;
import dev.rmx.vms.VmsConfig;
import dev.rmx.vms.VmsTerminal;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/**
 * Gives null for each argument of each public method and constructor, with good values for the others. It must be
 * refused there and then, and not later inside an actor, unless the argument is marked as nullable.
 */
class NullArgumentsTest {
    private final Map<Class<?>, Object> samples = new LinkedHashMap<>();

    /** The cluster's API needs a running member, and its own tests check it. */
    private final List<Class<?>> published = PublicApiTest.published().stream()
            .filter(type -> !type.getPackageName().equals("dev.rmx.cluster"))
            .toList();

    private final Set<Class<?>> making = new HashSet<>();
    private final List<String> accepted = new ArrayList<>();
    private int tried;
    private boolean finished;

    @Test
    void isRefusedWhereItIsGiven() {
        // The lab only supplies live samples. Its verdict is of no interest, since good arguments are arbitrary ones.
        Explorer.DEFAULT.withSchedules(1).explore(lab -> {
            if (tried == 0) {
                seed(lab);
                lab.startTask("body", 100, rq -> {
                    samples.put(TaskContext.class, rq);
                    check(TaskContext.class);
                });
                lab.join();
                published.stream()
                        .filter(type -> type != TaskContext.class && type != Device.class)
                        .forEach(this::check);
                finished = true;
            }
        });
        assertThat(finished).isTrue();
        assertThat(String.join("\n", accepted).replaceAll("\\b[a-z][a-z0-9]*\\.", ""))
                .isEmpty();
        assertThat(tried).isGreaterThan(400);
    }

    private void seed(Lab lab) {
        Rmx rmx = Rmx.get(lab.system());
        Mailbox mailbox = lab.call(lab.rootJob().createMailbox("box", Queueing.FIFO));
        Device device = new MemoryDevice(bytes -> {});
        VmsTerminal vms =
                lab.call(VmsTerminal.create(lab.rootJob(), "vms", new MemoryDevice(bytes -> {}), VmsConfig.DEFAULT));
        Ticket ticket = lab.call(lab.call(vms.connect(lab.rootJob(), "channel")).qio(Read.of(1)));
        Stream.of(
                        "a",
                        ticket,
                        Duration.ofSeconds(1),
                        ByteString.fromString("a"),
                        String.class,
                        OptionalInt.empty(),
                        Optional.empty(),
                        mailbox,
                        lab,
                        rmx,
                        rmx.client("client"),
                        lab.machine("machine"),
                        lab.probe("probe"),
                        lab.inbox("sample").ref(),
                        lab.system(),
                        mailbox.of(String.class),
                        mailbox.getType(),
                        device,
                        List.of(),
                        Set.of(),
                        Map.of(),
                        Behaviors.empty(),
                        Flow.create(),
                        Props.empty(),
                        ConfigFactory.empty(),
                        java.nio.file.Path.of("none"),
                        new CompletableFuture<>(),
                        new RuntimeException(),
                        lab.call(Handler.create(lab.rootJob(), "tty", device, HandlerConfig.DEFAULT)))
                .forEach(sample -> samples.put(sample.getClass(), sample));
    }

    private void check(Class<?> type) {
        Stream.<Executable>concat(
                        Arrays.stream(type.getDeclaredMethods()), Arrays.stream(type.getDeclaredConstructors()))
                .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
                .filter(member -> !member.getName().matches("equals|valueOf"))
                // What the program implements is not ours to check.
                .filter(member -> !Modifier.isAbstract(member.getModifiers()) || type == TaskContext.class)
                .forEach(member -> {
                    AnnotatedType[] parameters = member.getAnnotatedParameterTypes();
                    for (int i = 0; i < parameters.length; i++) {
                        if (!member.getParameterTypes()[i].isPrimitive()
                                && !parameters[i].isAnnotationPresent(Nullable.class)) {
                            check(member, i);
                        }
                    }
                });
    }

    private void check(Executable member, int nullAt) {
        tried++;
        try {
            invoke(member, nullAt);
            accepted.add("argument " + nullAt + " of " + member);
        } catch (InvocationTargetException refused) {
            if (!(refused.getCause() instanceof NullPointerException)) {
                accepted.add("argument " + nullAt + " of " + member + " gave " + refused.getCause());
            }
        } catch (ReflectiveOperationException | IllegalStateException untried) {
            accepted.add(member + " could not be tried: " + untried.getMessage());
        }
    }

    private Object invoke(Executable member, int nullAt) throws ReflectiveOperationException {
        Object[] arguments = new Object[member.getParameterCount()];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = i == nullAt ? null : sample(member.getParameterTypes()[i]);
        }
        if (member instanceof Method method) {
            return method.invoke(
                    Modifier.isStatic(method.getModifiers()) ? null : sample(method.getDeclaringClass()), arguments);
        }
        return ((Constructor<?>) member).newInstance(arguments);
    }

    private Object sample(Class<?> type) {
        if (type.isPrimitive()) {
            return type == boolean.class ? (Object) false : type == char.class ? (Object) 'a' : (Object) (byte) 1;
        }
        Object known =
                samples.values().stream().filter(type::isInstance).findFirst().orElse(null);
        if (known != null) {
            return known;
        } else if (type.isArray()) {
            return Array.newInstance(type.getComponentType(), 0);
        } else if (type.isEnum()) {
            return type.getEnumConstants()[0];
        }
        if (!making.add(type)) {
            throw new IllegalStateException("a " + type.getName() + " needs another");
        }
        try {
            Object made = make(type);
            samples.put(type, made);
            return made;
        } finally {
            making.remove(type);
        }
    }

    /** From a constant, or by any public constructor or method that yields one. */
    private Object make(Class<?> type) {
        List<Executable> makers = new ArrayList<>();
        for (Class<?> other : published) {
            for (Field field : other.getFields()) {
                if (Modifier.isStatic(field.getModifiers()) && type.isAssignableFrom(field.getType())) {
                    return constant(field);
                }
            }
            makers.addAll(0, type.isAssignableFrom(other) ? List.of(other.getConstructors()) : List.of());
            Arrays.stream(other.getDeclaredMethods())
                    .filter(method ->
                            Modifier.isPublic(method.getModifiers()) && type.isAssignableFrom(method.getReturnType()))
                    .filter(method -> other != Lab.class || !method.getName().startsWith("run"))
                    .forEach(makers::add);
        }
        if (type.isInterface() && (makers.isEmpty() || type.isAnnotationPresent(FunctionalInterface.class))) {
            return Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {type}, (self, method, arguments) -> null);
        }
        for (Executable maker : makers) {
            try {
                return requireNonNull(invoke(maker, -1));
            } catch (ReflectiveOperationException | RuntimeException notThisWay) {
                // Another may work.
            }
        }
        throw new IllegalStateException("there is no sample of " + type.getName());
    }

    private static Object constant(Field field) {
        try {
            return field.get(null);
        } catch (IllegalAccessException hidden) {
            throw new IllegalStateException(hidden);
        }
    }
}
