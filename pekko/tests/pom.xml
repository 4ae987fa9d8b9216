<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.rmx</groupId>
    <artifactId>rmx-parent-pekko</artifactId>
    <version>${revision}</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>rmx-tests-pekko</artifactId>
  <description>The tests that need no command line, on Pekko</description>

  <properties>
    <original>tests</original>
    <maven.install.skip>true</maven.install.skip>
    <maven.source.skip>true</maven.source.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.rmx</groupId>
      <artifactId>rmx-lab-pekko</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.rmx</groupId>
      <artifactId>rmx-cluster-pekko</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.pekko</groupId>
      <artifactId>pekko-persistence_2.13</artifactId>
      <version>${pekko.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <excludes>
            <!-- The cluster's tests share this one class with the benchmarks. -->
            <exclude>%regex[dev.rmx.bench.(?!ChildJvm).*java]</exclude>
          </excludes>
          <testExcludes>
            <exclude>**/ArchitectureTest.java</exclude>
          </testExcludes>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>-Xmx512m -XX:+UseSerialGC</argLine>
          <excludes>
            <exclude>**/*$*</exclude>
            <!-- These read files that were written for Akka. -->
            <exclude>**/Format1Test</exclude>
            <exclude>**/cluster/DemoTest</exclude>
            <!-- These are long, and what they search is our own code. -->
            <exclude>**/BugSuiteTest</exclude>
            <exclude>**/MangledScenariosTest</exclude>
            <exclude>**/SpinningTest</exclude>
          </excludes>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
