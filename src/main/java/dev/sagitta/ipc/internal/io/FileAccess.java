package dev.sagitta.ipc.internal.io;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.nio.file.attribute.PosixFilePermission.GROUP_READ;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_READ;
import static java.nio.file.attribute.PosixFilePermission.OWNER_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.OWNER_READ;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;
import static java.nio.file.attribute.PosixFilePermissions.asFileAttribute;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.UserPrincipal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Creates the file that will replace another, so that at no moment can anyone read it who could not
 * read the old one. Where the same access cannot be assured, only the owner gets any.
 *
 * <p>Java cannot see POSIX ACLs, so every file must be treated as if it had one. Its group bits are
 * then the ACL's mask, and setting them on a file with no ACL, or with one inherited from the
 * directory, would let other people in.
 */
final class FileAccess {
  private static final Set<PosixFilePermission> OWNER_ONLY =
      Set.of(OWNER_READ, OWNER_WRITE, OWNER_EXECUTE);

  /** A writer may read back what it has written, in order to move it. */
  private static final Set<OpenOption> CREATE_OPTIONS = Set.of(CREATE_NEW, READ, WRITE);

  private FileAccess() {}

  /**
   * Creates a file that replaces none, with the access that new files usually get, and opens it.
   */
  static SeekableByteChannel create(Path file) throws IOException {
    return Files.newByteChannel(file, CREATE_OPTIONS);
  }

  /** Creates {@code replacement} as an empty file with the access of {@code old}, and opens it. */
  static SeekableByteChannel createLike(Path old, Path replacement) throws IOException {
    AclFileAttributeView aclView = Files.getFileAttributeView(old, AclFileAttributeView.class);
    // A file that can be written though its ACL is empty lies on a volume without ACLs.
    List<AclEntry> acl = aclView == null ? List.of() : aclView.getAcl();
    if (!acl.isEmpty()) {
      return createWithAcl(old, replacement, acl);
    } else if (!isPosix(old)) {
      return create(replacement);
    }
    PosixFileAttributes attributes = attributesOf(old);
    if (OWNER_ONLY.containsAll(attributes.permissions()) || !Files.isReadable(old)) {
      return createPrivate(replacement, attributes);
    }
    return createByCopying(old, replacement, attributes);
  }

  /** Takes from a replacement the permissions that the old file has lost since it was created. */
  static void narrowTo(Path old, Path replacement) throws IOException {
    if (isPosix(old) && Files.exists(old)) {
      limitPermissions(replacement, attributesOf(replacement).permissions(), attributesOf(old));
    }
  }

  private static SeekableByteChannel createWith(Path file, FileAttribute<?> access)
      throws IOException {
    try {
      return Files.newByteChannel(file, CREATE_OPTIONS, access);
    } catch (UnsupportedOperationException e) {
      // Some providers take no attribute at creation. The caller sets it while the file is empty.
      return create(file);
    }
  }

  private static SeekableByteChannel createWithAcl(Path old, Path file, List<AclEntry> acl)
      throws IOException {
    SeekableByteChannel channel = createWith(file, new InitialAcl(acl));
    try {
      if (isPosix(old)) {
        PosixFileAttributes attributes = attributesOf(old);
        trySetGroupAndOwner(file, attributes);
        limitPermissions(file, attributes.permissions(), attributes);
      }
      // Creating the file may have added entries that its directory hands down.
      if (!acl.equals(Files.getAttribute(file, InitialAcl.NAME))) {
        Files.setAttribute(file, InitialAcl.NAME, acl);
      }
      trySetOwner(file, Files.getOwner(old));
      return channel;
    } catch (IOException | RuntimeException e) {
      discard(e, file, channel);
      throw e;
    }
  }

  private static SeekableByteChannel createPrivate(Path file, PosixFileAttributes old)
      throws IOException {
    Set<PosixFilePermission> permissions = intersection(old.permissions(), OWNER_ONLY);
    SeekableByteChannel channel = createWith(file, asFileAttribute(permissions));
    try {
      trySetGroupAndOwner(file, old);
      limitPermissions(file, permissions, old);
      return channel;
    } catch (IOException | RuntimeException e) {
      discard(e, file, channel);
      throw e;
    }
  }

  /**
   * Copies the old file and empties the copy, which is the only way in which Java carries a POSIX
   * ACL over. The copy has the wrong group at first, so it is made in a private directory.
   */
  private static SeekableByteChannel createByCopying(
      Path old, Path replacement, PosixFileAttributes attributes) throws IOException {
    Path directory = replacement.resolveSibling(replacement.getFileName() + ".d");
    Path copy = directory.resolve("copy");
    Set<PosixFilePermission> permissions = attributes.permissions();
    // Users named in an inherited ACL would get the group's right to read.
    boolean mustNotInherit = permissions.contains(GROUP_READ) && !permissions.contains(OTHERS_READ);
    if (!mustNotInherit) {
      Files.createDirectory(directory, asFileAttribute(OWNER_ONLY));
    } else if (!tryCreateWithoutDefaultAcl(directory)) {
      return createPrivate(replacement, attributes);
    }
    SeekableByteChannel channel = null;
    try {
      // A umask or a default ACL may have taken away even the owner's rights.
      if (!Files.isExecutable(directory)) {
        Files.setPosixFilePermissions(directory, OWNER_ONLY);
      }
      Files.copy(old, copy, COPY_ATTRIBUTES);
      if (!Files.isReadable(copy) || !Files.isWritable(copy)) {
        Files.setPosixFilePermissions(copy, OWNER_ONLY);
      }
      channel = Files.newByteChannel(copy, READ, WRITE, TRUNCATE_EXISTING);
      trySetGroupAndOwner(copy, attributes);
      limitPermissions(copy, permissions, attributes);
      Files.move(copy, replacement, ATOMIC_MOVE);
      Files.delete(directory);
      return channel;
    } catch (IOException | RuntimeException e) {
      if (channel != null) {
        discard(e, replacement, channel);
      }
      BlockingIo.closeAfter(e, () -> Files.deleteIfExists(copy));
      BlockingIo.closeAfter(e, () -> Files.delete(directory));
      throw e;
    }
  }

  /**
   * Creates a private directory that does not inherit its parent's default ACL, by making it in
   * java.io.tmpdir and moving it into place. That fails if the two are on different file systems.
   */
  private static boolean tryCreateWithoutDefaultAcl(Path directory) throws IOException {
    Path made = null;
    try {
      made = Files.createTempDirectory("sagitta-");
      Files.move(made, directory, ATOMIC_MOVE);
      return true;
    } catch (IOException e) {
      if (made != null) {
        Files.delete(made);
      }
      return false;
    }
  }

  private static void trySetGroupAndOwner(Path file, PosixFileAttributes old) throws IOException {
    try {
      Files.getFileAttributeView(file, PosixFileAttributeView.class).setGroup(old.group());
    } catch (FileSystemException expected) {
      // The process is not in that group. The permissions are limited to make up for it.
    }
    trySetOwner(file, old.owner());
  }

  private static void trySetOwner(Path file, UserPrincipal owner) throws IOException {
    try {
      Files.setOwner(file, owner);
    } catch (FileSystemException expected) {
      // Only a privileged process may give a file away. The write goes ahead without that.
    }
  }

  /** Sets those of the wanted permissions that give nobody more than the old file does. */
  private static void limitPermissions(
      Path file, Set<PosixFilePermission> wanted, PosixFileAttributes old) throws IOException {
    PosixFileAttributes current = attributesOf(file);
    boolean sameGroup = current.group().equals(old.group());
    boolean sameOwner = current.owner().equals(old.owner());
    Set<PosixFilePermission> permissions = intersection(wanted, old.permissions());
    // A former owner or group now counts among the others, who may have more rights than it had.
    if (!sameGroup || (!sameOwner && !old.permissions().contains(OWNER_READ))) {
      permissions = intersection(permissions, OWNER_ONLY);
    }
    if (!permissions.equals(current.permissions())) {
      try {
        Files.setPosixFilePermissions(file, permissions);
      } catch (FileSystemException e) {
        // Some mounts give all files the same access, and refuse to change it.
        if (!sameGroup || !current.permissions().equals(old.permissions())) {
          throw e;
        }
      }
    }
  }

  private static Set<PosixFilePermission> intersection(
      Set<PosixFilePermission> first, Set<PosixFilePermission> second) {
    Set<PosixFilePermission> both = new HashSet<>(first);
    both.retainAll(second);
    return both;
  }

  private static boolean isPosix(Path file) {
    return Files.getFileAttributeView(file, PosixFileAttributeView.class) != null;
  }

  private static PosixFileAttributes attributesOf(Path file) throws IOException {
    return Files.readAttributes(file, PosixFileAttributes.class);
  }

  private static void discard(Exception failure, Path file, SeekableByteChannel channel) {
    BlockingIo.closeAfter(failure, channel);
    BlockingIo.closeAfter(failure, () -> Files.deleteIfExists(file));
  }

  /** The ACL that a file has from the moment it is created. */
  private record InitialAcl(List<AclEntry> value) implements FileAttribute<List<AclEntry>> {
    static final String NAME = "acl:acl";

    @Override
    public String name() {
      return NAME;
    }
  }
}
