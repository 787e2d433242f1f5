<?xml version="1.0" encoding="UTF-8"?>
<!-- The types go by content: .bam, .ani and .anm have other owners, and a glob that stands alone would claim their
     files too. Being a kind of AVI only makes file managers offer a video player. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <!-- The one known owner of *.ani would win by name. With two, the content decides. -->
  <mime-type type="application/x-navi-animation">
    <magic priority="50">
      <match type="string" offset="0" value="RIFF">
        <match type="string" offset="8" value="ACON"/>
      </match>
    </magic>
    <glob pattern="*.ani"/>
  </mime-type>
  <mime-type type="video/x-spidyani">
    <comment>Imperium Galactica film</comment>
    <sub-class-of type="video/x-msvideo"/>
    <generic-icon name="video-x-generic"/>
    <magic priority="70">
      <match type="string" offset="0" value="SpidyAni"/>
    </magic>
    <glob pattern="*.ani"/>
  </mime-type>
  <mime-type type="video/x-infinity-bam">
    <comment>Infinity Engine animation</comment>
    <sub-class-of type="video/x-msvideo"/>
    <generic-icon name="video-x-generic"/>
    <magic priority="70">
      <match type="string" offset="0" value="BAM V1  "/>
      <match type="string" offset="0" value="BAM V2  "/>
      <match type="string" offset="0" value="BAMCV1  "/>
    </magic>
  </mime-type>
  <mime-type type="video/x-infinity-creature">
    <comment>Infinity Engine creature</comment>
    <sub-class-of type="video/x-msvideo"/>
    <generic-icon name="video-x-generic"/>
    <magic priority="70">
      <match type="string" offset="0" value="CRE V1.0"/>
      <match type="string" offset="0" value="CRE V2.2"/>
      <match type="string" offset="0" value="CRE V9.0"/>
    </magic>
  </mime-type>
  <mime-type type="video/x-amos-bank">
    <comment>AMOS bank</comment>
    <sub-class-of type="video/x-msvideo"/>
    <generic-icon name="video-x-generic"/>
    <magic priority="70">
      <match type="string" offset="0" value="AmBk">
        <match type="string" offset="12" value="Amal"/>
        <match type="string" offset="12" value="Pac.Pic."/>
      </match>
      <match type="string" offset="0" value="AmSp">
        <match type="byte" offset="4" value="0" mask="0xf8"/>
      </match>
      <match type="string" offset="0" value="AmIc">
        <match type="byte" offset="4" value="0" mask="0xf8"/>
      </match>
      <match type="string" offset="0" value="AmBs">
        <match type="byte" offset="4" value="0" mask="0xf8"/>
      </match>
      <match type="string" offset="0" value="AMOS Basic">
        <match type="byte" offset="16" value="0"/>
      </match>
      <match type="string" offset="0" value="AMOS Pro">
        <match type="byte" offset="16" value="0"/>
      </match>
    </magic>
  </mime-type>
  <mime-type type="video/x-catsystem2-anm">
    <comment>CatSystem2 animation script</comment>
    <sub-class-of type="video/x-msvideo"/>
    <generic-icon name="video-x-generic"/>
    <magic priority="70">
      <match type="string" offset="0" value="ANM\0"/>
    </magic>
  </mime-type>
  <mime-type type="image/x-catsystem2-hg3">
    <comment>CatSystem2 images</comment>
    <sub-class-of type="video/x-msvideo"/>
    <generic-icon name="video-x-generic"/>
    <magic priority="70">
      <match type="string" offset="0" value="HG-3\x0c\0"/>
    </magic>
  </mime-type>
  <mime-type type="image/x-catsystem2-hg2">
    <comment>Older CatSystem2 images</comment>
    <sub-class-of type="video/x-msvideo"/>
    <generic-icon name="video-x-generic"/>
    <magic priority="70">
      <match type="string" offset="0" value="HG-2\x0c\0"/>
    </magic>
  </mime-type>
  <mime-type type="video/x-thalion-container">
    <comment>Amberstar or Ambermoon container</comment>
    <sub-class-of type="video/x-msvideo"/>
    <generic-icon name="video-x-generic"/>
    <magic priority="70">
      <match type="string" offset="0" value="AMBR">
        <match type="byte" offset="4" value="0" mask="0xf8"/>
      </match>
      <match type="string" offset="0" value="AMPC">
        <match type="byte" offset="4" value="0" mask="0xf8"/>
      </match>
      <match type="string" offset="0" value="AMNC">
        <match type="byte" offset="4" value="0" mask="0xf8"/>
      </match>
      <match type="string" offset="0" value="AMNP">
        <match type="byte" offset="4" value="0" mask="0xf8"/>
      </match>
      <match type="string" offset="0" value="\x01LOB\x06"/>
    </magic>
  </mime-type>
</mime-info>
