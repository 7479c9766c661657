<?xml version="1.0" encoding="UTF-8"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
  <networkStructure>
    <nodes coordinatesType="geographical">
      <node id="Zürich"><coordinates><x>8.54</x><y>47.38</y></coordinates></node>
      <node id="Genève"><coordinates><x>6.14</x><y>46.2</y></coordinates></node>
      <node id="Bern"><coordinates><x>7.45</x><y>46.95</y></coordinates></node>
      <node id="Basel"><coordinates><x>7.59</x><y>47.56</y></coordinates></node>
      <node id="Chur"><coordinates><x>9.53</x><y>46.85</y></coordinates></node>
    </nodes>
    <links>
      <link id="L0"><source>Zürich</source><target>Genève</target><preInstalledModule><capacity>2.5</capacity><cost>0</cost></preInstalledModule></link>
      <link id="L1"><source>Genève</source><target>Bern</target><preInstalledModule><capacity>0.1</capacity><cost>0</cost></preInstalledModule></link>
      <link id="L2"><source>Genève</source><target>Bern</target><preInstalledModule><capacity>0.2</capacity><cost>0</cost></preInstalledModule></link>
      <link id="L3"><source>Bern</source><target>Basel</target><preInstalledModule><capacity>1250</capacity><cost>0</cost></preInstalledModule></link>
      <link id="L4"><source>Basel</source><target>Zürich</target><preInstalledModule><capacity>7</capacity><cost>0</cost></preInstalledModule></link>
      <link id="L5"><source>Zürich</source><target>Bern</target><preInstalledModule><capacity>4.75</capacity><cost>0</cost></preInstalledModule></link>
      <link id="L6"><source>Basel</source><target>Chur</target><preInstalledModule><capacity>1200.5</capacity><cost>0</cost></preInstalledModule></link>
      <link id="L7"><source>Chur</source><target>Zürich</target><preInstalledModule><capacity>3</capacity><cost>0</cost></preInstalledModule></link>
      <link id="L8"><source>Bern</source><target>Bern</target><preInstalledModule><capacity>1</capacity><cost>0</cost></preInstalledModule></link>
    </links>
  </networkStructure>
  <demands>
    <demand id="D0"><source>Bern</source><target>Chur</target><demandValue>5</demandValue></demand>
  </demands>
</network>
