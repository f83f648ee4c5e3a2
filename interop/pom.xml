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

  <artifactId>sagitta-interop</artifactId>
  <name>Sagitta interoperability tests</name>
  <description>Checks that other implementations read what Sagitta writes. Run it with .ci/interop.</description>

  <properties>
    <unpublished>true</unpublished>
    <!-- The tests need programs that .ci/interop installs, so they run only with -Pinterop. -->
    <interop.skip>true</interop.skip>
    <!-- The release of arrow-java whose arrow-dataset holds Arrow C++ 21. -->
    <arrow.cpp.version>18.3.0</arrow.cpp.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.sagitta</groupId>
      <artifactId>sagitta</artifactId>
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
      <groupId>org.apache.arrow</groupId>
      <artifactId>arrow-dataset</artifactId>
      <version>${arrow.cpp.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.arrow</groupId>
      <artifactId>arrow-c-data</artifactId>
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
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <skipTests>${interop.skip}</skipTests>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>interop</id>
      <properties>
        <interop.skip>false</interop.skip>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <!-- The process that reads with Arrow C++ has these ahead of the newer arrow-java. -->
                <id>arrow-cpp</id>
                <phase>test-compile</phase>
                <goals>
                  <goal>copy</goal>
                </goals>
                <configuration>
                  <outputDirectory>${project.build.directory}/arrow-cpp</outputDirectory>
                  <stripVersion>true</stripVersion>
                  <artifactItems>
                    <artifactItem>
                      <groupId>org.apache.arrow</groupId>
                      <artifactId>arrow-c-data</artifactId>
                      <version>${arrow.cpp.version}</version>
                    </artifactItem>
                    <artifactItem>
                      <groupId>org.apache.arrow</groupId>
                      <artifactId>arrow-format</artifactId>
                      <version>${arrow.cpp.version}</version>
                    </artifactItem>
                    <artifactItem>
                      <groupId>org.apache.arrow</groupId>
                      <artifactId>arrow-memory-core</artifactId>
                      <version>${arrow.cpp.version}</version>
                    </artifactItem>
                    <artifactItem>
                      <groupId>org.apache.arrow</groupId>
                      <artifactId>arrow-memory-unsafe</artifactId>
                      <version>${arrow.cpp.version}</version>
                    </artifactItem>
                    <artifactItem>
                      <groupId>org.apache.arrow</groupId>
                      <artifactId>arrow-vector</artifactId>
                      <version>${arrow.cpp.version}</version>
                    </artifactItem>
                  </artifactItems>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
