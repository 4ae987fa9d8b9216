package dev.rmx.embed.internal.library;

import dev.rmx.embed.internal.library.ClassFile.Member;
import dev.rmx.embed.internal.library.ClassFile.Use;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/** Resolves a class's references to a library at once, where the JVM would wait for the first use of each. */
final class Links {
    private final ClassLoader loader;
    private final Predicate<String> isLibrary;
    private final Map<String, Optional<ClassFile>> files = new HashMap<>();

    /** Classes are named as in class files, with slashes. */
    Links(ClassLoader loader, Predicate<String> isLibrary) {
        this.loader = loader;
        this.isLibrary = isLibrary;
    }

    Optional<ClassFile> file(String name) {
        return files.computeIfAbsent(name, unread -> {
            try (InputStream in = loader.getResourceAsStream(unread + ".class")) {
                return in == null ? Optional.empty() : Optional.of(ClassFile.parse(in.readAllBytes()));
            } catch (IOException unreadable) {
                throw new UncheckedIOException("cannot read the class " + unread, unreadable);
            }
        });
    }

    /** A phrase for each thing that the class needs and the library does not give. */
    Set<String> brokenIn(ClassFile user) {
        Set<String> broken = new TreeSet<>();
        for (String name : user.classesUsed()) {
            if (isLibrary.test(name) && file(name).isEmpty()) {
                broken.add("the class " + dotted(name) + " is missing");
            }
        }
        for (Use use : user.membersUsed()) {
            if (isMissing(use)) {
                broken.add(describe(use.owner(), use.member()) + " is missing");
            }
        }
        for (String name : user.supertypes()) {
            if (file(name).filter(type -> Modifier.isFinal(type.modifiers())).isPresent()) {
                broken.add("the class " + dotted(name) + " is final");
            }
        }
        if (!Modifier.isAbstract(user.modifiers())) {
            addUnimplemented(ancestry(user.name()), broken);
        }
        return broken;
    }

    /** A member that one of our classes inherits is referred to by that class's name. */
    private boolean isMissing(Use use) {
        List<ClassFile> ancestry = ancestry(use.owner());
        if (ancestry.stream().noneMatch(type -> isLibrary.test(type.name()))) {
            return false;
        }
        ClassFile owner = ancestry.get(0);
        boolean isInheritable = !use.member().name().equals("<init>");
        return !(!isLibrary.test(owner.name()) && owner.members().containsKey(use.member()))
                && !declares(isInheritable ? ancestry : List.of(owner), use.member(), is -> !Modifier.isPrivate(is));
    }

    private void addUnimplemented(List<ClassFile> ancestry, Set<String> broken) {
        for (ClassFile type : ancestry) {
            if (isLibrary.test(type.name())) {
                type.members().forEach((member, modifiers) -> {
                    if (Modifier.isAbstract(modifiers) && !declares(ancestry, member, is -> !Modifier.isAbstract(is))) {
                        broken.add(describe(type.name(), member) + " is abstract, and we do not implement it");
                    }
                });
            }
        }
    }

    private static boolean declares(List<ClassFile> types, Member member, IntPredicate hasModifiers) {
        return types.stream()
                .map(type -> type.members().get(member))
                .anyMatch(modifiers -> modifiers != null && hasModifiers.test(modifiers));
    }

    /** The class and all its supertypes. It is empty if any of them is absent, since its members are then unknown. */
    private List<ClassFile> ancestry(String name) {
        List<String> names = new ArrayList<>(List.of(name));
        List<ClassFile> found = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            Optional<ClassFile> type = file(names.get(i));
            if (type.isEmpty()) {
                return List.of();
            }
            found.add(type.get());
            type.get().supertypes().stream()
                    .filter(next -> !names.contains(next))
                    .forEach(names::add);
        }
        return found;
    }

    private static String describe(String owner, Member member) {
        return dotted(owner) + "." + member.name() + " " + member.descriptor();
    }

    static String dotted(String name) {
        return name.replace('/', '.');
    }
}
