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

  <artifactId>sagitta-arrow-java</artifactId>
  <name>Sagitta for arrow-java</name>
  <description>Hands schemas, vectors and readers to and from arrow-java.</description>

  <properties>
    <!-- Some of arrow-java's own dependencies have no module descriptor. -->
    <lints>all,-requires-automatic,-classfile</lints>
    <arrow.oldest.version>18.3.0</arrow.oldest.version>
    <argLine>--add-opens=java.base/java.nio=ALL-UNNAMED -XX:TieredStopAtLevel=1</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.sagitta</groupId>
      <artifactId>sagitta</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.arrow</groupId>
      <artifactId>arrow-vector</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.arrow</groupId>
      <artifactId>arrow-memory-core</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.arrow</groupId>
      <artifactId>arrow-memory-unsafe</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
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
        <executions>
          <execution>
            <id>default-test</id>
            <configuration>
              <systemPropertyVariables>
                <arrow.expected>${arrow.version}</arrow.expected>
              </systemPropertyVariables>
            </configuration>
          </execution>
          <execution>
            <id>oldest</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <reportNameSuffix>${arrow.oldest.version}</reportNameSuffix>
              <classpathDependencyExcludes>org.apache.arrow:*,com.google.flatbuffers:*</classpathDependencyExcludes>
              <additionalClasspathDependencies>
                <dependency>
                  <groupId>org.apache.arrow</groupId>
                  <artifactId>arrow-vector</artifactId>
                  <version>${arrow.oldest.version}</version>
                </dependency>
                <dependency>
                  <groupId>org.apache.arrow</groupId>
                  <artifactId>arrow-memory-unsafe</artifactId>
                  <version>${arrow.oldest.version}</version>
                </dependency>
              </additionalClasspathDependencies>
              <systemPropertyVariables>
                <arrow.expected>${arrow.oldest.version}</arrow.expected>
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
  </profiles>
</project>
