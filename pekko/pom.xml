<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.rmx</groupId>
    <artifactId>rmx-parent</artifactId>
    <version>${revision}</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>rmx-parent-pekko</artifactId>
  <packaging>pom</packaging>
  <description>The libraries on Pekko. Each module compiles a renamed copy of its original's sources.</description>

  <modules>
    <module>devices</module>
    <module>actors</module>
    <module>embed</module>
    <module>lab</module>
    <module>cluster</module>
    <module>tests</module>
  </modules>

  <properties>
    <sources>${project.basedir}/../target/renamed/${original}/src</sources>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.pekko</groupId>
      <artifactId>pekko-actor-testkit-typed_2.13</artifactId>
      <version>${pekko.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>${sources}/main/java</sourceDirectory>
    <testSourceDirectory>${sources}/test/java</testSourceDirectory>
    <resources>
      <resource>
        <directory>${sources}/main/resources</directory>
      </resource>
    </resources>
    <testResources>
      <testResource>
        <directory>${sources}/test/resources</directory>
      </testResource>
    </testResources>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <inherited>false</inherited>
        <executions>
          <execution>
            <phase>generate-sources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <arguments>
                <argument>Rename.java</argument>
                <argument>${akka.version}</argument>
                <argument>${pekko.version}</argument>
                <argument>..</argument>
                <argument>target/renamed</argument>
                <argument>devices/src</argument>
                <argument>actors/src</argument>
                <argument>runtime/embed/src</argument>
                <argument>runtime/lab/src</argument>
                <argument>runtime/cluster/src</argument>
                <argument>tests/src</argument>
                <argument>examples/cluster/src</argument>
                <argument>examples/embedding/src</argument>
                <argument>examples/embedding/pom.xml</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- The renamed sources are to be had nowhere else. -->
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
