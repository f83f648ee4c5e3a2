package dev.sagitta.tools;

import com.android.tools.r8.CompilationFailedException;
import com.android.tools.r8.CompilationMode;
import com.android.tools.r8.D8;
import com.android.tools.r8.D8Command;
import com.android.tools.r8.OutputMode;
import com.android.tools.r8.origin.Origin;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Makes the jar for Java 8 from the main jar. The library keeps to Android API 26, whose class
 * library is that of Java 8, so Android's compiler D8 can rewrite all that is newer: records,
 * sealed types, private access between nested classes, and calls such as {@code List.of}.
 */
public final class Java8Jar {
  private static final int ANDROID_API = 26;

  /**
   * D8's stand-in for {@code java.lang.Record}. It is the only helper that D8 puts outside the
   * library's packages, where it would clash with another library's copy.
   */
  private static final String D8_RECORD = "com/android/tools/r8/RecordTag";

  private static final String RELOCATED_RECORD = "dev/sagitta/internal/java8/RecordTag";

  private Java8Jar() {}

  /** Takes the main jar, a folder of classes that replace some of its own, and the jar to write. */
  public static void main(String[] arguments) throws IOException, CompilationFailedException {
    Path mainJar = Path.of(arguments[0]);
    Path replacements = Path.of(arguments[1]);
    Path output = Path.of(arguments[2]);

    SortedMap<String, byte[]> entries = read(mainJar);
    entries.keySet().removeIf(name -> name.startsWith("META-INF/versions/"));
    replaceClasses(entries, replacements);
    entries.put(JarFile.MANIFEST_NAME, withoutVersions(entries.get(JarFile.MANIFEST_NAME)));
    desugar(entries, output);
    for (Map.Entry<String, byte[]> desugared : read(output).entrySet()) {
      entries.put(
          desugared.getKey().replace(D8_RECORD, RELOCATED_RECORD), relocate(desugared.getValue()));
    }
    write(entries, timeOf(mainJar), output);
  }

  /** A class that is replaced takes its nested classes with it. */
  private static void replaceClasses(Map<String, byte[]> entries, Path replacements)
      throws IOException {
    for (String name : List.copyOf(entries.keySet())) {
      Path replacement = replacements.resolve(name);
      if (Files.isRegularFile(replacement)) {
        entries.keySet().removeIf(other -> other.startsWith(name.replace(".class", "$")));
        entries.put(name, Files.readAllBytes(replacement));
      }
    }
  }

  private static byte[] withoutVersions(byte[] original) throws IOException {
    Manifest manifest = new Manifest(new ByteArrayInputStream(original));
    Attributes attributes = manifest.getMainAttributes();
    attributes.remove(Attributes.Name.MULTI_RELEASE);
    attributes.putValue("Java-Version", "8");
    attributes.putValue("Automatic-Module-Name", "dev.sagitta");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    manifest.write(bytes);
    return bytes.toByteArray();
  }

  private static void desugar(Map<String, byte[]> entries, Path output)
      throws CompilationFailedException {
    D8Command.Builder d8 =
        D8Command.builder()
            .setMode(CompilationMode.RELEASE)
            .setMinApiLevel(ANDROID_API)
            .setOutput(output, OutputMode.ClassFile);
    for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
      if (entry.getKey().endsWith(".class")) {
        d8.addClassProgramData(entry.getValue(), Origin.unknown());
      }
    }
    D8.run(d8.build());
  }

  /**
   * Moves D8's stand-in into the library, and keeps it only where code asks whether something is a
   * record. Former records extend {@code Object} instead. Otherwise javac would name the stand-in
   * in a caller's code, as the common superclass of two types, and that caller could not run on the
   * main jar.
   */
  private static byte[] relocate(byte[] classFile) {
    ClassNode type = new ClassNode();
    new ClassReader(classFile).accept(type, 0);
    // D8 leaves this list in. Java 8 ignores it, and javac would warn each caller about that.
    type.permittedSubclasses = null;
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode instruction : method.instructions) {
        if (instruction instanceof TypeInsnNode test
            && test.getOpcode() == Opcodes.INSTANCEOF
            && test.desc.equals(D8_RECORD)) {
          test.desc = RELOCATED_RECORD;
        } else if (instruction instanceof LdcInsnNode load
            && load.cst.equals(Type.getObjectType(D8_RECORD))) {
          load.cst = Type.getObjectType(RELOCATED_RECORD);
        }
      }
    }
    String newName = type.name.equals(D8_RECORD) ? RELOCATED_RECORD : "java/lang/Object";
    ClassWriter writer = new ClassWriter(0);
    type.accept(new ClassRemapper(writer, new SimpleRemapper(Opcodes.ASM9, D8_RECORD, newName)));
    return writer.toByteArray();
  }

  private static SortedMap<String, byte[]> read(Path jar) throws IOException {
    SortedMap<String, byte[]> entries = new TreeMap<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        entries.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
      }
    }
    return entries;
  }

  /** Returns the fixed time that Maven gives each entry, so that builds can be reproduced. */
  private static LocalDateTime timeOf(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.getEntry(JarFile.MANIFEST_NAME).getTimeLocal();
    }
  }

  /**
   * Writes the entries in the order of their names, which puts the manifest first as it must be.
   */
  private static void write(SortedMap<String, byte[]> entries, LocalDateTime time, Path jar)
      throws IOException {
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, byte[]> content : entries.entrySet()) {
        ZipEntry entry = new ZipEntry(content.getKey());
        entry.setTimeLocal(time);
        out.putNextEntry(entry);
        out.write(content.getValue());
      }
    }
  }
}
