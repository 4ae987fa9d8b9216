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
  <artifactId>rmx-bom</artifactId>
  <packaging>pom</packaging>
  <description>One version for all the libraries, on Akka and on Pekko</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.rmx</groupId>
        <artifactId>rmx-devices</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rmx</groupId>
        <artifactId>rmx-actors</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rmx</groupId>
        <artifactId>rmx-runtime</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rmx</groupId>
        <artifactId>rmx-lab</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rmx</groupId>
        <artifactId>rmx-cluster</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rmx</groupId>
        <artifactId>rmx-devices-pekko</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rmx</groupId>
        <artifactId>rmx-actors-pekko</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.rmx</groupId>
        <artifactId>rmx-runtime-pekko</artifactId>
        <version>${project.version}</version>
      </dependency>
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
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <!-- It is installed without its parent, whose choices of JUnit, Logback and the rest would bind its users. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
        <configuration>
          <flattenMode>bom</flattenMode>
          <pomElements>
            <dependencies>remove</dependencies>
            <properties>remove</properties>
          </pomElements>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
