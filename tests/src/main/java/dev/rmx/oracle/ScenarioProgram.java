package dev.rmx.oracle;

import dev.rmx.lab.internal.dialect.Dialects;
import dev.rmx.lab.internal.explore.Program;
import dev.rmx.lab.internal.sim.Simulation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A generated scenario: a few tasks that call on our own objects. Each call has a label, which puts its result in the
 * outcome.
 */
record ScenarioProgram(String declarations, List<List<String>> tasks, Simulation.Rules rules) implements Subject {
    /** Braces hold alternatives, {@code @} becomes a new label, and {@code %} a number that no other statement has. */
    private record Topic(String declarations, List<String> statements) {
        Topic(String declarations, String... statements) {
            this(declarations, List.of(statements));
        }
    }

    private static final String LIMIT = "{| timeout=0ms| timeout=10ms| timeout=20ms}";
    private static final String QUEUE = " queue={fifo|priority}\n";
    private static final String ENTER = "receive-control lock @\n";
    private static final Pattern ALTERNATIVES = Pattern.compile("\\{([^{}]*)}");

    private static final List<Topic> TOPICS = List.of(
            new Topic(
                    "mailbox box{| capacity=1}" + QUEUE,
                    "send box \"%\" @",
                    "send box \"%\"" + LIMIT + " @",
                    "receive box" + LIMIT + " @",
                    "receive box" + LIMIT + " @",
                    "{close|close|delete|disable-deletion|force-delete} box @"),
            new Topic(
                    "semaphore units initial={0|1} max=2" + QUEUE,
                    "send-units units {1|2} @",
                    "receive-units units {1|2}" + LIMIT + " @",
                    "receive-units units 1" + LIMIT + " @",
                    "{delete|disable-deletion|enable-deletion} units @"),
            new Topic(
                    "region lock" + QUEUE + "region inner" + QUEUE,
                    ENTER + "send-control @",
                    ENTER + "note \"%\"\nsend-control @",
                    ENTER + "{get-priority t1|accept-control inner|receive-control inner} @\nsend-control @",
                    "{receive|accept}-control {lock|inner} @",
                    "receive-control lock" + LIMIT + " @\nsend-control @",
                    "{send-control|delete lock} @"),
            new Topic(
                    "",
                    "{suspend|resume|delete|get-priority} t{1|2} @",
                    "set-priority t{1|2} {90|200} @",
                    "{sleep|work} {10|20}ms",
                    "note \"%\""),
            new Topic(
                    "job owner\nsegment page size=4 job=owner\nmailbox post job={root|owner}\n",
                    "delete {page|page|owner} @",
                    "{get-size|get-type|disable-deletion} page @",
                    "send post object=page @",
                    "receive post" + LIMIT + " @",
                    "catalog {root|owner} \"p\" page @",
                    "lookup {root|owner} \"p\"" + LIMIT + " @"),
            new Topic(
                    "variable x = 0\nvariable y = 0\n",
                    "set {x|y} = {x|y} + %",
                    "set {x|y} = %",
                    "atomic\nset x = y + %\nset y = x * 2\nend",
                    "if {x|y} == 0\nnote \"%\"\nend",
                    "wait-until x {> 0|!= y}\nset y = %",
                    "choose c% 0 1\nset x = x + c%"),
            new Topic(
                    "terminal tty {handler|tsc|vms}\nconnection one tty\nconnection two tty\n",
                    "write {one|two} \"%\" @",
                    "read {one|two} 4 @",
                    "type tty \"%\\r\"",
                    "close one @"));

    static ScenarioProgram generate(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Topic> topics = new ArrayList<>(TOPICS);
        Collections.shuffle(topics, new Random(random.nextLong()));
        StringBuilder declarations = new StringBuilder();
        List<String> statements = new ArrayList<>();
        for (Topic topic : topics.subList(0, random.nextInt(1, 3))) {
            declarations.append(decide(topic.declarations(), random));
            statements.addAll(topic.statements());
        }
        List<List<String>> tasks = new ArrayList<>();
        int number = 0;
        for (int count = random.nextInt(2, 4); tasks.size() < count; ) {
            List<String> task = new ArrayList<>();
            for (int length = random.nextInt(1, 6 - count); task.size() < length; ) {
                String statement = decide(statements.get(random.nextInt(statements.size())), random)
                        .replace("%", String.valueOf(++number));
                while (statement.contains("@")) {
                    statement = statement.replaceFirst("@", "as r" + ++number);
                }
                task.add(statement);
            }
            tasks.add(task);
        }
        return new ScenarioProgram(
                declarations.toString(), tasks, Simulation.Rules.DEFAULT.withEarlyTimeouts(random.nextInt(3) == 0));
    }

    private static String decide(String template, SplittableRandom random) {
        return ALTERNATIVES.matcher(template).replaceAll(braces -> {
            String[] alternatives = braces.group(1).split("\\|", -1);
            return alternatives[random.nextInt(alternatives.length)];
        });
    }

    @Override
    public Program simulated() {
        return Program.of(Dialects.LANGUAGE.parse("generated.rmx", toString()));
    }

    /** On real threads too, the script moves the clock only when all is at rest. */
    @Override
    public Subject asOnRealThreads() {
        return new ScenarioProgram(declarations, tasks, Simulation.Rules.DEFAULT);
    }

    @Override
    public boolean mustPass() {
        return false;
    }

    @Override
    public boolean mustBeInReach() {
        return true;
    }

    @Override
    public Optional<String> runForReal(RealAkka akka, Predicate<String> isKnown) {
        return Optional.of(akka.outcomeOf(simulated()));
    }

    @Override
    public Stream<String> parts() {
        return tasks.stream().flatMap(List::stream).map(statement -> statement.split("\\s", 2)[0]);
    }

    @Override
    public List<Subject> smaller() {
        List<Subject> smaller = new ArrayList<>();
        for (int task = 0; task < tasks.size(); task++) {
            for (int statement = 0; statement < tasks.get(task).size(); statement++) {
                List<String> shorter = new ArrayList<>(tasks.get(task));
                shorter.remove(statement);
                List<List<String>> changed = new ArrayList<>(tasks);
                changed.set(task, shorter);
                smaller.add(new ScenarioProgram(declarations, changed, rules));
            }
        }
        return smaller;
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(declarations);
        StringBuilder start = new StringBuilder("start");
        for (int i = 1; i <= tasks.size(); i++) {
            text.append("task t" + i + " priority=" + (150 - 10 * i) + "\n");
            tasks.get(i - 1).forEach(statement -> text.append(statement.indent(2)));
            text.append("end\n");
            start.append(" t").append(i);
        }
        return text + start.toString() + "\nsleep 1s";
    }
}
