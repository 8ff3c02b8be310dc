<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>add-on</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>

  <files>
    <file>
      <source>target/${project.build.finalName}.jar</source>
      <destName>igdp-spark.jar</destName>
    </file>
    <file>
      <source>local-cluster</source>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>src/main/driver/log4j2.properties</source>
      <outputDirectory>driver</outputDirectory>
    </file>
  </files>

  <dependencySets>
    <!-- Spark, laid out as in a SPARK_HOME. -->
    <dependencySet>
      <outputDirectory>jars</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <useTransitiveFiltering>true</useTransitiveFiltering>
      <includes>
        <include>org.apache.spark:spark-core_2.13</include>
        <include>com.google.code.gson:gson</include>
      </includes>
    </dependencySet>
    <!-- What spark-submit must add to that. -->
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <useTransitiveFiltering>true</useTransitiveFiltering>
      <excludes>
        <exclude>org.apache.spark:spark-core_2.13</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
