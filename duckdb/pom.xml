<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.sagitta</groupId>
    <artifactId>sagitta-parent</artifactId>
    <version>${revision}</version>
    <relativePath>../parent/pom.xml</relativePath>
  </parent>

  <artifactId>sagitta-duckdb</artifactId>
  <name>Sagitta for DuckDB</name>
  <description>The Arrow C data interface and in-process DuckDB for Sagitta.</description>

  <properties>
    <!-- JNA's jar has no module descriptor. -->
    <lints>all,-requires-automatic</lints>
    <duckdb.oldest.version>1.4.4.0</duckdb.oldest.version>
    <duckdb.newest.version>2.0.0.1</duckdb.newest.version>
    <!-- The heap is fixed and touched, so that the size of the process shows native leaks. -->
    <argLine>${native.access} -Xms256m -Xmx256m -XX:+AlwaysPreTouch</argLine>
    <native.access/>
    <!-- What the tests of DuckDB must do without. -->
    <absent>org.apache.arrow:*</absent>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.sagitta</groupId>
      <artifactId>sagitta</artifactId>
    </dependency>
    <dependency>
      <!-- Used only before JDK 22. -->
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
    </dependency>
    <dependency>
      <groupId>org.duckdb</groupId>
      <artifactId>duckdb_jdbc</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <scope>provided</scope>
    </dependency>

    <dependency>
      <groupId>org.apache.arrow</groupId>
      <artifactId>arrow-c-data</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.arrow</groupId>
      <artifactId>arrow-memory-unsafe</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.zaxxer</groupId>
      <artifactId>HikariCP</artifactId>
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
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <includes>
            <include>dev/sagitta/duckdb/*Test.java</include>
          </includes>
        </configuration>
        <executions>
          <execution>
            <!-- The C data interface: with no DuckDB, and against arrow-java, which needs java.nio opened. -->
            <id>default-test</id>
            <configuration>
              <includes combine.self="override">
                <include>**/cdata/**/*Test.java</include>
              </includes>
              <classpathDependencyExcludes>org.duckdb:duckdb_jdbc</classpathDependencyExcludes>
              <argLine>${native.access} --add-opens=java.base/java.nio=ALL-UNNAMED</argLine>
            </configuration>
          </execution>
          <!-- DuckDB: once for each driver, with no arrow-java. -->
          <execution>
            <id>driver</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <reportNameSuffix>${duckdb.version}</reportNameSuffix>
              <classpathDependencyExcludes>${absent}</classpathDependencyExcludes>
              <systemPropertyVariables>
                <duckdb.expected>${duckdb.version}</duckdb.expected>
              </systemPropertyVariables>
            </configuration>
          </execution>
          <execution>
            <id>oldest-driver</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <reportNameSuffix>${duckdb.oldest.version}</reportNameSuffix>
              <classpathDependencyExcludes>${absent},org.duckdb:duckdb_jdbc</classpathDependencyExcludes>
              <additionalClasspathDependencies>
                <dependency>
                  <groupId>org.duckdb</groupId>
                  <artifactId>duckdb_jdbc</artifactId>
                  <version>${duckdb.oldest.version}</version>
                </dependency>
              </additionalClasspathDependencies>
              <systemPropertyVariables>
                <duckdb.expected>${duckdb.oldest.version}</duckdb.expected>
              </systemPropertyVariables>
            </configuration>
          </execution>
          <execution>
            <id>newest-driver</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <reportNameSuffix>${duckdb.newest.version}</reportNameSuffix>
              <classpathDependencyExcludes>${absent},org.duckdb:duckdb_jdbc</classpathDependencyExcludes>
              <additionalClasspathDependencies>
                <dependency>
                  <groupId>org.duckdb</groupId>
                  <artifactId>duckdb_jdbc</artifactId>
                  <version>${duckdb.newest.version}</version>
                </dependency>
              </additionalClasspathDependencies>
              <systemPropertyVariables>
                <duckdb.expected>${duckdb.newest.version}</duckdb.expected>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- With -Dmaven.test.skip, the core makes no jar of test helpers. -->
      <id>test-helpers</id>
      <activation>
        <property>
          <name>!maven.test.skip</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>dev.sagitta</groupId>
          <artifactId>sagitta</artifactId>
          <type>test-jar</type>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <!-- Adds the classes that use java.lang.foreign. They too are in the class format of Java 17,
           so that tools for Java 17 can read the whole jar. An older JDK builds a jar without them. -->
      <id>foreign</id>
      <activation>
        <jdk>[22,)</jdk>
      </activation>
      <properties>
        <maven.compiler.release/>
        <maven.compiler.source>17</maven.compiler.source>
        <maven.compiler.target>17</maven.compiler.target>
        <lints>all,-requires-automatic,-options</lints>
        <native.access>--enable-native-access=ALL-UNNAMED</native.access>
        <absent>org.apache.arrow:*,net.java.dev.jna:jna</absent>
      </properties>
      <build>
        <pluginManagement>
          <plugins>
            <plugin>
              <artifactId>maven-javadoc-plugin</artifactId>
              <configuration>
                <source>22</source>
                <release>22</release>
              </configuration>
            </plugin>
          </plugins>
        </pluginManagement>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>build-helper-maven-plugin</artifactId>
            <executions>
              <execution>
                <goals>
                  <goal>add-source</goal>
                </goals>
                <configuration>
                  <sources>src/main/java22</sources>
                </configuration>
              </execution>
              <execution>
                <id>tests</id>
                <goals>
                  <goal>add-test-source</goal>
                </goals>
                <configuration>
                  <sources>src/test/java22</sources>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
