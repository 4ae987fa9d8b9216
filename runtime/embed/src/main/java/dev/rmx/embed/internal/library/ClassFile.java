package dev.rmx.embed.internal.library;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a class file declares and what it refers to, by chapter 4 of the JVM's specification. Reflection would not do:
 * it shows no references, and fails on a class that mentions an absent one.
 *
 * @param members the modifiers of each field and method
 */
record ClassFile(
        String name,
        int modifiers,
        List<String> supertypes,
        Map<Member, Integer> members,
        List<String> classesUsed,
        List<Use> membersUsed) {

    record Member(String name, String descriptor) {}

    record Use(String owner, Member member) {}

    private static final int TEXT = 1;
    private static final int CLASS = 7;
    private static final int FIELD = 9;
    private static final int METHOD = 10;
    private static final int INTERFACE_METHOD = 11;

    /** The constant pool. An entry is a text, or up to two indexes of other entries. */
    private static final class Pool {
        final int[] tags;
        final String[] texts;
        final int[] firsts;
        final int[] seconds;

        Pool(DataInputStream in) throws IOException {
            int size = in.readUnsignedShort();
            tags = new int[size];
            texts = new String[size];
            firsts = new int[size];
            seconds = new int[size];
            int index = 1;
            while (index < size) {
                tags[index] = in.readUnsignedByte();
                index += read(index, in);
            }
        }

        /** Returns how many indexes the entry takes. The unnamed tags are those of which only the size matters. */
        private int read(int index, DataInputStream in) throws IOException {
            switch (tags[index]) {
                case TEXT -> texts[index] = in.readUTF();
                case CLASS, 8, 16, 19, 20 -> firsts[index] = in.readUnsignedShort();
                case FIELD, METHOD, INTERFACE_METHOD, 3, 4, 12, 17, 18 -> {
                    firsts[index] = in.readUnsignedShort();
                    seconds[index] = in.readUnsignedShort();
                }
                case 15 -> in.skipNBytes(3);
                case 5, 6 -> {
                    in.skipNBytes(8);
                    return 2;
                }
                default -> throw new IOException("a class file has the unknown constant tag " + tags[index]);
            }
            return 1;
        }

        String className(int index) {
            return texts[firsts[index]];
        }

        Use use(int index) {
            int member = seconds[index];
            return new Use(className(firsts[index]), new Member(texts[firsts[member]], texts[seconds[member]]));
        }
    }

    static ClassFile parse(byte[] bytes) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
        in.skipNBytes(8); // The magic number and the version.
        Pool pool = new Pool(in);
        int modifiers = in.readUnsignedShort();
        String name = pool.className(in.readUnsignedShort());
        List<String> supertypes = new ArrayList<>();
        int superclass = in.readUnsignedShort();
        if (superclass != 0) {
            supertypes.add(pool.className(superclass));
        }
        for (int left = in.readUnsignedShort(); left > 0; left--) {
            supertypes.add(pool.className(in.readUnsignedShort()));
        }
        Map<Member, Integer> members = new LinkedHashMap<>();
        readMembers(in, pool, members); // Fields,
        readMembers(in, pool, members); // then methods.
        List<String> classesUsed = new ArrayList<>();
        List<Use> membersUsed = new ArrayList<>();
        for (int index = 1; index < pool.tags.length; index++) {
            switch (pool.tags[index]) {
                case CLASS -> classesUsed.add(pool.className(index));
                case FIELD, METHOD, INTERFACE_METHOD -> membersUsed.add(pool.use(index));
                default -> {}
            }
        }
        return new ClassFile(name, modifiers, supertypes, members, classesUsed, membersUsed);
    }

    private static void readMembers(DataInputStream in, Pool pool, Map<Member, Integer> members) throws IOException {
        for (int left = in.readUnsignedShort(); left > 0; left--) {
            int modifiers = in.readUnsignedShort();
            members.put(new Member(pool.texts[in.readUnsignedShort()], pool.texts[in.readUnsignedShort()]), modifiers);
            for (int attributes = in.readUnsignedShort(); attributes > 0; attributes--) {
                in.skipNBytes(2);
                in.skipNBytes(in.readInt());
            }
        }
    }
}
