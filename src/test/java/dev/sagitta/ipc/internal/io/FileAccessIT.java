package dev.sagitta.ipc.internal.io;

import static dev.sagitta.Arrow.tableToIPC;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sagitta.testing.Fork;
import dev.sagitta.testing.Numbered;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Replaces a file as several users, and asks the system who can read it before and after. The
 * file's owner is user 5001 and its group is 6001, unless a case changes that.
 */
@EnabledOnOs(OS.LINUX)
class FileAccessIT {
  private static final List<Account> READERS =
      List.of(
          new Account("owner", 5001, 6009),
          new Account("member", 5002, 6001),
          new Account("colleague", 5003, 6002),
          new Account("guest", 5004, 6004));

  /** The group that a writer's new files get. It is the colleague's too. */
  private static final int WRITERS_GROUP = 6002;

  @TempDir Path directory;

  private record Account(String name, int user, int group) {}

  @BeforeEach
  void prepareADirectoryForAllUsers() throws Exception {
    assumeTrue(Files.getAttribute(directory, "unix:uid").equals(0), "only root can change user");
    Fork.run(Fork.tool("setpriv", "--version"));
    Fork.run(Fork.tool("setfacl", "--version"));
    Files.copy(Path.of(System.getProperty("sagitta.jar")), directory.resolve("sagitta.jar"));
    Files.write(directory.resolve("in"), tableToIPC(Numbered.table(1, 1)));
    sh("mkdir d; chmod 777 . d; chmod 644 in sagitta.jar; echo old >d/f; chown 5001:6001 d/f");
    assumeTrue(succeeds("touch probe; setfacl -m u:5004:r probe"), "the file system has no ACLs");
    assumeTrue(
        succeeds(as(5001, 6009) + java() + " -jar sagitta.jar --version"),
        "other users cannot run this JVM here");
  }

  private String sh(String script) throws Exception {
    return Fork.run(Fork.tool("sh", "-ec", script).directory(directory.toFile()));
  }

  private boolean succeeds(String script) throws Exception {
    return sh("if (" + script + ") >/dev/null; then echo yes; fi").equals("yes");
  }

  private static String as(int user, int group) {
    return "setpriv --reuid " + user + " --regid " + group + " --clear-groups ";
  }

  private static String java() {
    return "'" + Path.of(System.getProperty("java.home"), "bin", "java") + "' -XX:-UsePerfData";
  }

  private String readersOf(String file) throws Exception {
    List<String> names = new ArrayList<>();
    for (Account account : READERS) {
      if (succeeds(as(account.user(), account.group()) + "cat " + file)) {
        names.add(account.name());
      }
    }
    return String.join(" ", names);
  }

  private void replaceAs(int user, String jvmOptions) throws Exception {
    sh(
        "umask 0; "
            + as(user, WRITERS_GROUP)
            + java()
            + " "
            + jvmOptions
            + " -jar sagitta.jar convert in d/f");
    assertThat(directory.resolve("d/f")).content(ISO_8859_1).startsWith("ARROW1");
    assertThat(directory.resolve("d").toFile().list()).containsExactly("f");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # How the file is set up                            | Who can read it
          chmod 600 f                                         | owner
          chmod 640 f                                         | owner member
          chmod 604 f                                         | owner colleague guest
          chmod 600 f; setfacl -m u:5004:r f                  | owner guest
          chmod 644 f; setfacl -m u:5004:-,g::- f; chmod g+r f | owner colleague
          chmod 600 f; setfacl -dm u:5004:r .                 | owner
          chmod 640 f; setfacl -dm u:5004:r .                 | owner member
          chmod 600 f; setfacl -m g:6002:r f; setfacl -dm u:5004:r . | owner colleague
          """)
  void theSamePeopleCanReadTheTemporaryFileAndTheNewOne(String setup, String readers)
      throws Exception {
    sh("cd d; " + setup);
    assertThat(readersOf("d/f")).isEqualTo(readers);

    try (AtomicFile file = new AtomicFile(directory.resolve("d/f"))) {
      assertThat(readersOf("d/.sagitta-*")).isEqualTo(readers);
      file.commit();
    }
    assertThat(readersOf("d/f")).isEqualTo(readers);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # Writer | How the file is set up                 | Readers before        | and after
          5001 | chmod 640 f                                | owner member          | owner
          5001 | chmod 604 f                                | owner colleague guest | owner
          5001 | chmod 600 f; setfacl -m u:5004:r f         | owner guest           | owner
          5001 | chgrp 6002 f; chmod 640 f                  | owner colleague       | owner colleague
          5001 | chgrp 6002 f; chmod 600 f; setfacl -m u:5004:r f | owner guest     | owner guest
          5001 | chgrp 6002 f; chmod 640 f; setfacl -dm u:5004:r . | owner colleague | owner colleague
          5005 | chgrp 6002 f; chmod 660 f                  | owner colleague       | colleague
          5005 | chgrp 6002 f; chmod 464 f                  | owner member colleague guest | owner member colleague guest
          5005 | chgrp 6002 f; chmod 066 f                  | member colleague guest | ''
          5005 | chmod 622 f                                | owner                 | ''
          """)
  void aWriterWithoutPrivilegesNeverAddsAReader(
      int writer, String setup, String before, String after) throws Exception {
    sh("cd d; " + setup);
    assertThat(readersOf("d/f")).isEqualTo(before);

    replaceAs(writer, "");
    assertThat(readersOf("d/f")).isEqualTo(after);
  }

  @Test
  void theGroupLosesAccessIfADefaultAclCannotBeAvoided() throws Exception {
    sh("cd d; chmod 640 f; setfacl -dm u:5004:r .");

    replaceAs(0, "-Djava.io.tmpdir=missing");
    assertThat(readersOf("d/f")).isEqualTo("owner");
  }
}
