package dev.sagitta.ipc.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AtomicFileTest {
  @TempDir Path directory;
  private Path path;

  @BeforeEach
  void writeOldFile() throws IOException {
    path = Files.writeString(directory.resolve("data"), "old and longer");
  }

  private static void replace(Path target) throws IOException {
    try (AtomicFile file = new AtomicFile(target)) {
      file.stream().write("new".getBytes(UTF_8));
      file.commit();
    }
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.toList();
    }
  }

  private static String mode(Path file) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
  }

  private void setMode(String mode) throws IOException {
    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(mode));
  }

  @ParameterizedTest
  @DisabledOnOs(OS.WINDOWS)
  @ValueSource(strings = {"rw-------", "rw-r-----", "rw-r--r--", "rw----r--", "rwxrwxrwx"})
  void theTemporaryFileHasTheOldModeBeforeAByteIsWritten(String mode) throws IOException {
    setMode(mode);
    try (AtomicFile file = new AtomicFile(path)) {
      assertThat(files()).hasSize(2).allSatisfy(each -> assertThat(mode(each)).isEqualTo(mode));
      file.stream().write("new".getBytes(UTF_8));
      file.commit();
    }
    assertThat(files()).containsExactly(path);
    assertThat(path).hasContent("new");
    assertThat(mode(path)).isEqualTo(mode);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aNewFileHasTheUsualMode() throws IOException {
    replace(directory.resolve("new"));
    assertThat(mode(directory.resolve("new"))).isEqualTo(mode(path));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void permissionsThatAreTakenAwayDuringTheWriteStayAway() throws IOException {
    setMode("rw-r--r--");
    try (AtomicFile file = new AtomicFile(path)) {
      setMode("rw-------");
      file.commit();
    }
    assertThat(mode(path)).isEqualTo("rw-------");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void newContentIsNeverRunWithTheOldFilesPrivileges() throws IOException {
    Files.setAttribute(path, "unix:mode", 06755);
    replace(path);
    assertThat((int) Files.getAttribute(path, "unix:mode") & 07777).isEqualTo(0755);
  }

  @Test
  void otherHardLinksKeepTheOldContent() throws IOException {
    Path other = Files.createLink(directory.resolve("other"), path);
    replace(path);
    assertThat(path).hasContent("new");
    assertThat(other).hasContent("old and longer");
  }

  @Test
  void aFolderNamedLikeThatOfDescriptorsIsOrdinary() throws IOException {
    Path numbered = Files.createDirectories(directory.resolve("dev/fd")).resolve("1");
    replace(numbered);
    replace(numbered);
    assertThat(numbered).hasContent("new");
  }

  @Test
  void anAclThatJavaCanSeeIsThereFromTheStart() throws IOException {
    assumeTrue(
        Files.getFileAttributeView(path, AclFileAttributeView.class) != null,
        "the file system shows no ACLs");
    List<AclEntry> ownerOnly =
        List.of(
            AclEntry.newBuilder()
                .setType(AclEntryType.ALLOW)
                .setPrincipal(Files.getOwner(path))
                .setPermissions(AclEntryPermission.values())
                .build());
    Files.setAttribute(path, "acl:acl", ownerOnly);

    try (AtomicFile file = new AtomicFile(path)) {
      assertThat(files())
          .hasSize(2)
          .allSatisfy(each -> assertThat(Files.getAttribute(each, "acl:acl")).isEqualTo(ownerOnly));
      file.commit();
    }
    assertThat(Files.getAttribute(path, "acl:acl")).isEqualTo(ownerOnly);
  }
}
