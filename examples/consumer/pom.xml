<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.sagitta</groupId>
    <artifactId>sagitta-parent</artifactId>
    <version>${revision}</version>
    <relativePath>../../parent/pom.xml</relativePath>
  </parent>

  <artifactId>sagitta-example</artifactId>
  <name>Sagitta example</name>
  <description>A program that only reads, built against the installed library as a user's would be.</description>

  <properties>
    <sources>src/main/java</sources>
    <unpublished>true</unpublished>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.sagitta</groupId>
      <artifactId>sagitta</artifactId>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>${sources}</sourceDirectory>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Another program, which has both libraries on its class path. -->
      <id>beside-arrow-java</id>
      <properties>
        <sources>src/beside/java</sources>
        <!-- arrow-java's classes refer to annotations that it does not depend on. -->
        <lints>all,-classfile</lints>
      </properties>
      <dependencies>
        <dependency>
          <groupId>org.apache.arrow</groupId>
          <artifactId>arrow-vector</artifactId>
        </dependency>
        <dependency>
          <groupId>org.apache.arrow</groupId>
          <artifactId>arrow-memory-unsafe</artifactId>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <!-- A third program, which queries a table with DuckDB. -->
      <id>duckdb</id>
      <properties>
        <sources>src/duckdb/java</sources>
      </properties>
      <dependencies>
        <dependency>
          <groupId>dev.sagitta</groupId>
          <artifactId>sagitta-duckdb</artifactId>
        </dependency>
        <dependency>
          <groupId>org.duckdb</groupId>
          <artifactId>duckdb_jdbc</artifactId>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
