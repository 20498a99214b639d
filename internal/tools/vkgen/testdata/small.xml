<registry>
  <tags><tag name="KHR"/></tags>
  <types>
    <type category="define">#define <name>VK_HEADER_VERSION</name> 7</type>
    <type category="basetype">typedef <type>uint32_t</type> <name>VkBool32</name>;</type>
    <type category="handle"><type>VK_DEFINE_HANDLE</type>(<name>VkDevice</name>)</type>
    <type category="handle"><type>VK_DEFINE_NON_DISPATCHABLE_HANDLE</type>(<name>VkLamp</name>)</type>
    <type category="enum" name="VkResult"/>
    <type category="enum" name="VkStructureType"/>
    <type category="enum" name="VkLampFlagBits"/>
    <type category="bitmask">typedef <type>VkFlags64</type> <name>VkLampFlags</name>;</type>
    <type category="struct" name="VkRay">
      <member><type>uint8_t</type> <name>hue</name></member>
      <member><type>uint32_t</type> <name>index</name>:24</member>
      <member><type>uint32_t</type> <name>mask</name>:8</member>
      <member><type>float</type> <name>matrix</name>[2][<enum>VK_AXES</enum>]<comment>[row]</comment></member>
    </type>
    <type category="union" name="VkGlow">
      <member><type>VkBool32</type> <name>on</name></member>
      <member><type>double</type> <name>level</name></member>
    </type>
    <type category="struct" name="VkLampInfo">
      <member values="VK_STRUCTURE_TYPE_LAMP_INFO"><type>VkStructureType</type> <name>sType</name></member>
      <member optional="true">const <type>void</type>* <name>pNext</name></member>
      <member><type>VkLampFlagBits</type> <name>flags</name></member>
      <member api="vulkansc"><type>int</type> <name>foreign</name></member>
      <member><type>size_t</type> <name>codeSize</name></member>
      <member len="latexmath:[x]" altlen="codeSize / 4">const <type>uint32_t</type>* <name>pCode</name></member>
    </type>
    <type category="struct" name="VkShadeInfoKHR" structextends="VkLampInfo">
      <member values="VK_STRUCTURE_TYPE_SHADE_INFO_KHR"><type>VkStructureType</type> <name>sType</name></member>
      <member optional="true">const <type>void</type>* <name>pNext</name></member>
      <member><type>VkGlow</type> <name>glow</name></member>
    </type>
  </types>
  <enums name="API Constants" type="constants">
    <enum name="VK_AXES" value="3" type="uint32_t"/>
    <enum name="VK_ALL_LAMPS" value="(~0ULL)" type="uint64_t"/>
  </enums>
  <enums name="VkResult" type="enum"><enum name="VK_SUCCESS" value="0"/></enums>
  <enums name="VkStructureType" type="enum"><enum name="VK_STRUCTURE_TYPE_LAMP_INFO" value="0"/></enums>
  <enums name="VkLampFlagBits" type="bitmask"><enum name="VK_LAMP_WARM_BIT" bitpos="33"/></enums>
  <commands>
    <command successcodes="VK_SUCCESS,VK_TIMEOUT">
      <proto><type>VkResult</type> <name>vkCreateLamp</name></proto>
      <param><type>VkDevice</type> <name>device</name></param>
      <param>const <type>VkLampInfo</type>* <name>pInfo</name></param>
      <param><type>float</type> <name>watts</name></param>
      <param optional="true">const <type>VkAllocationCallbacks</type>* <name>pAllocator</name></param>
      <param><type>VkLamp</type>* <name>pLamp</name></param>
    </command>
    <command name="vkCreateLampKHR" alias="vkCreateLamp"/>
    <command successcodes="VK_SUCCESS,VK_INCOMPLETE">
      <proto><type>VkResult</type> <name>vkGetRays</name></proto>
      <param><type>VkDevice</type> <name>device</name></param>
      <param optional="false,true"><type>uint32_t</type>* <name>pCount</name></param>
      <param optional="true" len="pCount"><type>VkRay</type>* <name>pRays</name></param>
    </command>
  </commands>
  <feature api="vulkan,vulkansc" name="VK_VERSION_1_1" number="1.1">
    <require><type name="VkLampInfo"/><type name="VkRay"/><type name="VkResult"/><type name="VkDevice"/><type name="VkLamp"/></require>
    <require><command name="vkCreateLamp"/><command name="vkGetRays"/></require>
  </feature>
  <extensions>
    <extension name="VK_KHR_lamp" number="3" supported="vulkan">
      <require>
        <enum name="VK_STRUCTURE_TYPE_SHADE_INFO_KHR" extends="VkStructureType" offset="1"/>
        <enum name="VK_ERROR_BLOWN_KHR" extends="VkResult" extnumber="2" offset="4" dir="-"/>
        <enum name="VK_LAMP_WARM_BIT_KHR" extends="VkLampFlagBits" alias="VK_LAMP_WARM_BIT"/>
        <type name="VkShadeInfoKHR"/>
        <command name="vkCreateLampKHR"/>
      </require>
    </extension>
    <extension name="VK_KHR_lamp_screen" number="4" supported="vulkan" platform="screen">
      <require><command name="vkShareLampKHR"/></require>
    </extension>
    <extension name="VK_KHR_extension_5" number="5" supported="disabled"/>
  </extensions>
    <spirvextensions>
        <spirvextension name="SPV_KHR_multiview"><enable version="VK_VERSION_1_1"/></spirvextension>
    </spirvextensions>
    <spirvcapabilities>
        <spirvcapability name="Int8">
            <enable struct="VkPhysicalDeviceVulkan12Features" feature="shaderInt8" requires="VK_VERSION_1_1"/>
        </spirvcapability>
        <spirvcapability name="DenormPreserve">
            <enable property="VkPhysicalDeviceVulkan12Properties" member="shaderDenormPreserveFloat16" value="VK_TRUE" requires="VK_VERSION_1_1"/>
        </spirvcapability>
    </spirvcapabilities>
</registry>
