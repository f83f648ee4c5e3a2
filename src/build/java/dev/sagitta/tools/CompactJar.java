package dev.sagitta.tools;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Makes a jar smaller in place, without changing a name or what an instruction does. It drops what
 * only a compiler of the same package would read, and orders each class's constants so that they
 * compress well.
 */
public final class CompactJar {
  // The tags of constants in a class file.
  private static final int UTF8 = 1;
  private static final int INTEGER = 3;
  private static final int FLOAT = 4;
  private static final int CLASS = 7;
  private static final int STRING = 8;
  private static final int NAME_AND_TYPE = 12;

  /** The folders of the packages that are not exported. */
  private static final String INTERNAL = ".*/(batch|cli|internal|compress/\\w+|text/\\w+)/(.*/)?";

  /** Such a class only tells a caller's nullness checker about a package. */
  private static final String INTERNAL_PACKAGE_INFO = INTERNAL + "package-info.class";

  private CompactJar() {}

  /** Compacts the jar at the path in the first argument. */
  public static void main(String[] arguments) throws IOException {
    Path jar = Path.of(arguments[0]);
    Path compact = Path.of(arguments[0] + ".compact");
    try (ZipFile in = new ZipFile(jar.toFile());
        ZipOutputStream out = zip(Files.newOutputStream(compact))) {
      for (ZipEntry entry : Collections.list(in.entries())) {
        String name = entry.getName();
        byte[] content = in.getInputStream(entry).readAllBytes();
        if (!name.matches(INTERNAL_PACKAGE_INFO)) {
          add(
              out,
              entry,
              name.startsWith("dev/") && name.endsWith(".class") ? compact(content) : content);
        }
      }
    }
    Files.move(compact, jar, StandardCopyOption.REPLACE_EXISTING);
  }

  private static ZipOutputStream zip(OutputStream out) {
    ZipOutputStream zip = new ZipOutputStream(out);
    zip.setLevel(Deflater.BEST_COMPRESSION);
    return zip;
  }

  /**
   * Adds an entry whose sizes are known beforehand, which spares the 16 bytes that would repeat
   * them.
   */
  private static void add(ZipOutputStream out, ZipEntry original, byte[] content)
      throws IOException {
    ZipEntry measured = new ZipEntry(original.getName());
    try (ZipOutputStream trial = zip(OutputStream.nullOutputStream())) {
      trial.putNextEntry(measured);
      trial.write(content);
    }
    ZipEntry entry = new ZipEntry(original.getName());
    entry.setTimeLocal(original.getTimeLocal());
    entry.setSize(measured.getSize());
    entry.setCompressedSize(measured.getCompressedSize());
    entry.setCrc(measured.getCrc());
    out.putNextEntry(entry);
    out.write(content);
  }

  private static byte[] compact(byte[] classFile) throws IOException {
    ClassNode type = new ClassNode();
    new ClassReader(classFile).accept(type, 0);
    dropUnusedAtRunTime(type);
    ClassWriter unsorted = new ClassWriter(0);
    type.accept(unsorted);
    ClassWriter sorted = withSortedConstants(unsorted.toByteArray());
    type.accept(sorted);
    return sorted.toByteArray();
  }

  private static void dropUnusedAtRunTime(ClassNode type) {
    // The compiler has copied each constant to where it is used. Only serialization looks one up by
    // its name.
    type.fields.removeIf(
        field ->
            field.value != null
                && !field.name.equals("serialVersionUID")
                && (field.access & Opcodes.ACC_STATIC) != 0
                && !isVisible(type, field.access));
    // A class lists every nested class that it mentions, for the compilers of its callers. The JVM
    // needs only those that lie within the same top-level class.
    if (type.name.matches(INTERNAL + ".*")) {
      type.innerClasses.removeIf(nested -> !topLevel(nested.name).equals(topLevel(type.name)));
    }
    for (FieldNode field : type.fields) {
      if (!isVisible(type, field.access)) {
        field.signature = null;
        field.visibleTypeAnnotations = null;
      }
    }
    for (MethodNode method : type.methods) {
      method.visibleLocalVariableAnnotations = null;
      for (AbstractInsnNode instruction : method.instructions) {
        instruction.visibleTypeAnnotations = null;
      }
      if (!isVisible(type, method.access)) {
        method.signature = null;
        method.visibleTypeAnnotations = null;
        method.parameters = null;
        method.exceptions.clear();
      }
    }
  }

  private static String topLevel(String className) {
    return className.replaceFirst("\\$.*", "");
  }

  /** Tells whether another package can use a member. */
  private static boolean isVisible(ClassNode owner, int access) {
    return (owner.access & Opcodes.ACC_PUBLIC) != 0
        && (access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)) != 0;
  }

  /**
   * Returns a writer that already has a class's constants, those of one kind together and in order.
   */
  private static ClassWriter withSortedConstants(byte[] classFile) throws IOException {
    ClassReader reader = new ClassReader(classFile);
    ClassWriter writer = new ClassWriter(0);
    char[] buffer = new char[reader.getMaxStringLength()];
    SortedMap<String, Runnable> constants = new TreeMap<>();
    for (int i = 1; i < reader.getItemCount(); i++) {
      int at = reader.getItem(i);
      int tag = at == 0 ? 0 : classFile[at - 1];
      // These come first, because an instruction that loads one of the first 255 constants is
      // shorter.
      if (tag == STRING || tag == INTEGER || tag == FLOAT) {
        Object value = reader.readConst(i, buffer);
        constants.put("1" + tag + value, () -> writer.newConst(value));
      } else if (tag == UTF8) {
        String text =
            new DataInputStream(new ByteArrayInputStream(classFile, at, classFile.length - at))
                .readUTF();
        constants.put("2" + text, () -> writer.newUTF8(text));
      } else if (tag == CLASS) {
        String name = reader.readUTF8(at, buffer);
        constants.put("3" + name, () -> writer.newClass(name));
      } else if (tag == NAME_AND_TYPE) {
        String name = reader.readUTF8(at, buffer);
        String descriptor = reader.readUTF8(at + 2, buffer);
        constants.put("4" + name + " " + descriptor, () -> writer.newNameType(name, descriptor));
      }
    }
    constants.values().forEach(Runnable::run);
    return writer;
  }
}
