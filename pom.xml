<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.sagitta</groupId>
    <artifactId>sagitta-parent</artifactId>
    <version>${revision}</version>
    <relativePath>parent/pom.xml</relativePath>
  </parent>

  <artifactId>sagitta</artifactId>
  <name>Sagitta</name>
  <description>A pure-Java, zero-dependency reader and writer of Apache Arrow IPC.</description>

  <properties>
    <!-- Line numbers would make the jar a tenth larger. -Ddebug.info=source,lines keeps them. -->
    <debug.info>source</debug.info>
    <!-- Only arrow-java, the other side of the interoperability tests, needs java.nio opened. The tests are
         too short to repay the optimising compiler, which would take a core from the second fork. -->
    <argLine>--add-opens=java.base/java.nio=ALL-UNNAMED -XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
    <forkCount>2</forkCount>
    <sagitta.jar>${project.build.directory}/sagitta.jar</sagitta.jar>
    <!-- Tests that move gigabytes or try thousands of inputs. -DexcludedGroups= runs them too. -->
    <excludedGroups>large</excludedGroups>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <scope>provided</scope>
    </dependency>

    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.arrow</groupId>
      <artifactId>arrow-vector</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.arrow</groupId>
      <artifactId>arrow-memory-unsafe</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.arrow</groupId>
      <artifactId>arrow-compression</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.github.luben</groupId>
      <artifactId>zstd-jni</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>at.yawk.lz4</groupId>
      <artifactId>lz4-java</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-compress</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.locationtech.jts</groupId>
      <artifactId>jts-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.commonmark</groupId>
      <artifactId>commonmark-ext-gfm-tables</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <debuglevel>${debug.info}</debuglevel>
              <compilerArgs combine.children="append">
                <!-- Linking invokedynamic concatenation would dominate a cold start. -->
                <arg>-XDstringConcat=inline</arg>
              </compilerArgs>
            </configuration>
          </execution>
          <execution>
            <!-- What only a JVM uses, for Android ignores META-INF/versions: faster memory access, and
                 the module descriptor, which compiled apart need not require JSpecify. -->
            <id>jvm-overlay</id>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <debuglevel>${debug.info}</debuglevel>
              <compileSourceRoots>${project.basedir}/src/main/java17</compileSourceRoots>
              <multiReleaseOutput>true</multiReleaseOutput>
              <compilerArgs>
                <arg>-Xlint:all</arg>
                <arg>-Werror</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <mainClass>dev.sagitta.cli.Main</mainClass>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
            <manifestEntries>
              <Multi-Release>true</Multi-Release>
            </manifestEntries>
          </archive>
        </configuration>
        <executions>
          <execution>
            <!-- Earlier than usual, so that `mvn test` can run tests on the jar. -->
            <id>default-jar</id>
            <phase>process-test-classes</phase>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <!-- Every test, on the portable classes that Android runs. -->
            <id>default-test</id>
            <configuration>
              <systemPropertyVariables>
                <sagitta.classes>portable</sagitta.classes>
              </systemPropertyVariables>
            </configuration>
          </execution>
          <execution>
            <!-- Again on the jar, whose overlay switches on the fast reading paths. A new test runs here
                 too unless its package is listed below. -->
            <id>jar</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <classesDirectory>${sagitta.jar}</classesDirectory>
              <reportNameSuffix>jar</reportNameSuffix>
              <excludes>
                <exclude>**/*$*</exclude>
                <exclude>dev/sagitta/cli/**</exclude>
                <exclude>dev/sagitta/error/**</exclude>
                <exclude>dev/sagitta/testing/**</exclude>
                <exclude>dev/sagitta/text/**</exclude>
                <exclude>dev/sagitta/type/**</exclude>
                <exclude>**/DocsTest.java</exclude>
                <exclude>**/LayersTest.java</exclude>
              </excludes>
              <systemPropertyVariables>
                <sagitta.classes>jar</sagitta.classes>
              </systemPropertyVariables>
            </configuration>
          </execution>
          <execution>
            <!-- The limits and bounds again, in the heap of a small device or function. -->
            <id>small-heap</id>
            <phase>integration-test</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>-Xmx64m</argLine>
              <forkedProcessTimeoutInSeconds>120</forkedProcessTimeoutInSeconds>
              <reportNameSuffix>small-heap</reportNameSuffix>
              <test>BoundsTest,LimitsTest,ValidationTest</test>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <sagitta.jar>${sagitta.jar}</sagitta.jar>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>coverage</id>
      <properties>
        <debug.info>source,lines</debug.info>
      </properties>
    </profile>
    <profile>
      <!-- Adds the Android API check to the static checks of the parent. -->
      <id>checks</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>animal-sniffer-maven-plugin</artifactId>
            <configuration>
              <signature>
                <groupId>com.toasttab.android</groupId>
                <artifactId>gummy-bears-api-26</artifactId>
                <version>0.12.0</version>
              </signature>
              <annotations>
                <annotation>dev.sagitta.internal.memory.BeyondAndroid26</annotation>
              </annotations>
              <ignores>
                <!-- D8 rewrites records into plain classes. -->
                <ignore>java.lang.Record</ignore>
              </ignores>
            </configuration>
            <executions>
              <execution>
                <phase>process-classes</phase>
                <goals>
                  <goal>check</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <id>release</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <configuration>
              <sourcepath>src/main/java</sourcepath>
              <legacyMode>true</legacyMode>
              <!-- The packages that are not API. .ci/jars compares the result with the module's exports. -->
              <excludePackageNames>dev.sagitta.batch:dev.sagitta.batch.*:dev.sagitta.cli:dev.sagitta.compress.*:dev.sagitta.internal.*:dev.sagitta.ipc.*:dev.sagitta.text.*</excludePackageNames>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
